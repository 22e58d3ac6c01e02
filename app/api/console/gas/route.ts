import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { addressSchema, bytesSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { type WalletGas, walletGas } from "@/lib/safe/wallet-gas";

const bodySchema = z.object({
  chainId: z.int().positive(),
  from: addressSchema,
  to: addressSchema,
  data: bytesSchema,
  value: uintSchema,
});

export const POST = route(async (request): Promise<WalletGas> => {
  const { chainId, ...transaction } = parseInput(bodySchema, await readJson(request), "The transaction");
  return walletGas(await openView(chainId), transaction);
});
