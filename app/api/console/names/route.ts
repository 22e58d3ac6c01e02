import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { parseInput } from "@/lib/model/schemas";

const bodySchema = z.object({
  chainId: z.int().positive(),
  values: z.array(z.string().max(66)).max(2_000),
  functions: z.array(z.object({ target: z.string().max(42), selector: z.string().max(10) })).max(2_000),
});

export const POST = route(async (request) => {
  const { chainId, values, functions } = parseInput(bodySchema, await readJson(request), "The request");
  return resolveNames(await openView(chainId), [values, functions]);
});
