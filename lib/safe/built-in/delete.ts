import type { Hex } from "viem";
import { assertWritable } from "@/lib/config/settings";
import { deleteProposal, findProposal, hasOwnerOrDelegateSignature } from "@/lib/store/proposals";
import { deleteTypedData, isSignedByOthers } from "../deletion";
import { openSafe } from "../settlement";
import { unknownProposal } from "./submit";
import { refusal, requestSigner } from "./verify";

export async function submitDeletion(chainId: number, safeTxHash: Hex, signature: Hex): Promise<void> {
  assertWritable();
  const stored = await findProposal(chainId, safeTxHash);
  if (!stored) throw unknownProposal();
  if (!hasOwnerOrDelegateSignature(stored))
    throw refusal("An unsigned proposal has no proven proposer, so it cannot be deleted");

  const safe = await openSafe(chainId, stored.safe);
  const { proposer, delegate, transaction } = stored;
  const requester = await requestSigner(
    signature,
    (hoursAgo) => deleteTypedData(safe.info, stored.safeTxHash, hoursAgo),
    delegate ? [proposer, delegate] : [proposer],
  );
  if (!requester) throw refusal(`Signature does not match proposer=${proposer}, or is over an hour old`);
  if (safe.isSpent(transaction.nonce))
    throw refusal(`Nonce ${transaction.nonce} is spent, so the proposal stays in the Safe's history`);
  const confirmations = await safe.withApprovals(stored.safeTxHash, transaction.nonce, stored.confirmations);
  if (isSignedByOthers(safe.info, { confirmations }, requester))
    throw refusal("Another owner has signed this proposal, so it cannot be deleted. Reject it instead.");
  await deleteProposal(chainId, stored);
}
