import type { Stage } from "@/lib/model/stage";
import { saveStages } from "@/lib/store/stages";
import { queueFor } from "./queue";
import { isSignedByKey } from "./signatures";
import type { NewProposal } from "./types";

/**
 * Proposes with a title and next stages, which no signature covers. They are stored only from the first request
 * that carries the proposer's signature: after that the signature is public, and anyone could replay it with
 * other text.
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
  // The built-in queue resets the submission date when a current owner takes over a removed owner's proposal.
  const isFirst = !wasSigned || (await queue.get(safeTxHash))?.submittedAt !== before.submittedAt;
  // An empty list is stored too, so that nobody can add stages later.
  if (isFirst) await saveStages(chainId, safeTxHash, stages);
}
