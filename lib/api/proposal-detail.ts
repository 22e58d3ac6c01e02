import type { Address, Hex } from "viem";
import { openView } from "@/lib/chain/open-view";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { validConfirmations } from "@/lib/safe/approvals";
import { hashesApprovedBy } from "@/lib/safe/awaited";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import type { Proposal, Queue } from "@/lib/safe/types";
import { loadFunctionClaims } from "@/lib/store/function-claims";
import { loadStages } from "@/lib/store/stages";
import type { ProposalDetail } from "./console";

/** Links to other proposals help a signer, but a proposal can be reviewed without them. */
function pendingIfReadable(queue: Queue, safe: Address): Promise<Proposal[] | undefined> {
  return queue.pending(safe).catch((error: unknown) => {
    if (isAmbitError(error)) return undefined;
    throw error;
  });
}

export async function proposalDetail(
  chainId: number,
  address: Address,
  safeTxHash: Hex,
): Promise<ProposalDetail> {
  const queue = queueFor(chainId);
  const proposal = await queue.get(safeTxHash);
  const view = await openView(chainId);
  const safe = await readSafeInfo(view, address);
  if (!safe || proposal?.safe !== address)
    throw new AmbitError("no-proposal", "This Safe's queue holds no proposal with that hash.", 404);
  const detail = {
    safe,
    proposal,
    queue: queue.kind,
    functionClaims: await loadFunctionClaims(chainId, proposal.safeTxHash),
    stages: await loadStages(chainId, proposal.safeTxHash),
  };
  if (proposal.status !== "pending") return { ...detail, rivals: [], ownerSafes: [] };

  const approves = (other: Proposal): boolean => hashesApprovedBy([other], address).includes(safeTxHash);
  const unsigned = safe.owners.filter(
    (owner) => !proposal.confirmations.some((each) => each.owner === owner),
  );
  const [pending, ownerSafes] = await Promise.all([
    pendingIfReadable(queue, address),
    Promise.all(
      unsigned.map(async (owner) =>
        (await readSafeInfo(view, owner))
          ? [
              {
                address: owner,
                approving: (await pendingIfReadable(queue, owner))?.find(approves)?.safeTxHash,
              },
            ]
          : [],
      ),
    ),
  ]);
  const rivals = pending?.filter(
    (other) =>
      other.transaction.nonce === proposal.transaction.nonce && other.safeTxHash !== proposal.safeTxHash,
  );
  const isUnbacked =
    pending?.every((other) => other.safeTxHash !== safeTxHash) &&
    validConfirmations(safe, proposal).length === 0;
  return { ...detail, isUnbacked, rivals: rivals ?? null, ownerSafes: ownerSafes.flat() };
}
