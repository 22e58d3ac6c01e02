import { route } from "@/lib/api/http";
import { readReceipt } from "@/lib/chain/receipt";
import { parseChain } from "@/lib/config/contract-id";
import { hashSchema, parseInput } from "@/lib/model/schemas";

export const GET = route<{ chain: string; hash: string }>(async (_, { chain, hash }) => ({
  receipt: await readReceipt(parseChain(chain), parseInput(hashSchema, hash, "The transaction hash")),
}));
