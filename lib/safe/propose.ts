import type { Stage } from "@/lib/model/stage";
import { saveStages } from "@/lib/store/stages";
import { queueFor } from "./queue";
import { isSignedByKey } from "./signatures";
import type { NewProposal } from "./types";

/**
 * Proposes with a title and next stages, which no signature covers. They are kept only from the request that
 * first brings the proposer's own signature: until then nobody else has it, and afterwards it is public.
 */
export async function proposeWithStages(
  chainId: number,
  proposal: NewProposal,
  stages: Stage[],
): Promise<void> {
  const queue = queueFor(chainId);
  const { safeTxHash, sender, signature } = proposal;
  if (!signature || !(await isSignedByKey(signature, safeTxHash, sender)))
    return queue.propose({ ...proposal, title: undefined });

  const before = await queue.get(safeTxHash);
  await queue.propose(proposal);
  const wasSigned = before && (before.proposer !== null || before.confirmations.length > 0);
  // The built-in queue dates a proposal anew when it passes from a removed proposer to a current one.
  const isFirst = !wasSigned || (await queue.get(safeTxHash))?.submittedAt !== before.submittedAt;
  // An empty list is stored too, since the first list stays.
  if (isFirst) await saveStages(chainId, safeTxHash, stages);
}
