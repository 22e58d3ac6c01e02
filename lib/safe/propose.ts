import type { Stage } from "@/lib/model/stage";
import { saveFunctionClaims } from "@/lib/store/function-claims";
import { saveStages } from "@/lib/store/stages";
import { queueFor } from "./queue";
import { isSignedByKey } from "./signatures";
import type { NewProposal } from "./types";

/**
 * Proposes with a title, next stages and function names, which no signature covers. They are stored only from the first request
 * that carries the proposer's signature: after that the signature is public, and anyone could replay it with
 * other text.
 */
export async function proposeWithStages(
  chainId: number,
  proposal: NewProposal,
  stages: Stage[],
  functionClaims: string[],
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
  if (!isFirst) return;
  // Empty lists are stored too, so that nobody can add to them later.
  await saveStages(chainId, safeTxHash, stages);
  await saveFunctionClaims(chainId, safeTxHash, functionClaims);
}
