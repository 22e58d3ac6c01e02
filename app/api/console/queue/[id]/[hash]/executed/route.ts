import { route } from "@/lib/api/http";
import { parseContractId } from "@/lib/config/contract-id";
import { hashSchema, parseInput } from "@/lib/model/schemas";
import { type Executed, readExecuted } from "@/lib/review/executed";
import { queuedProposal } from "@/lib/safe/queue";

export const GET = route<{ id: string; hash: string }>(async (_, { id, hash }): Promise<Executed> => {
  const safe = parseContractId(id);
  return readExecuted(
    safe.chainId,
    await queuedProposal(safe, parseInput(hashSchema, hash, "The transaction hash")),
  );
});
