import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { rpcFor } from "@/lib/chain/rpc";
import { getConfig } from "@/lib/config/config-file";
import { getSettings } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { addressSchema, bytesSchema, parseInput } from "@/lib/model/schemas";

const sendSchema = z.object({
  from: addressSchema,
  to: addressSchema,
  data: bytesSchema.optional(),
  value: z.string().optional(),
  gas: z.string().optional(),
});

const bodySchema = z.intersection(
  z.object({ chainId: z.int().positive() }),
  z.discriminatedUnion("method", [
    z.object({ method: z.literal("eth_signTypedData_v4"), params: z.tuple([addressSchema, z.string()]) }),
    z.object({ method: z.literal("personal_sign"), params: z.tuple([bytesSchema, addressSchema]) }),
    z.object({ method: z.literal("eth_sendTransaction"), params: z.tuple([sendSchema]) }),
  ]),
);

function signerOf(body: z.infer<typeof bodySchema>): string {
  if (body.method === "eth_sendTransaction") return body.params[0].from;
  return body.method === "personal_sign" ? body.params[1] : body.params[0];
}

/** The demo's wallets: anvil holds their keys, so none is ever in the console. */
export const POST = route(async (request) => {
  if (!getSettings().demo) throw new AmbitError("not-found", "Demo wallets exist only in the demo.", 404);
  const body = parseInput(bodySchema, await readJson(request), "The request");
  if (!getConfig().demo?.wallets.some(({ address }) => address === signerOf(body)))
    throw new AmbitError("not-a-demo-wallet", "That account is not a demo wallet.", 403);
  return { result: await rpcFor(body.chainId).request(body.method, body.params) };
});
