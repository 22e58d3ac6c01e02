import { type Address, encodeFunctionData, type Hex } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import type { ProposalDetail } from "@/lib/api/console";
import { withInnerCalls } from "@/lib/batch/inner-calls";
import { openView } from "@/lib/chain/open-view";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { loadStages } from "@/lib/store/stages";
import { readSafeInfo } from "./info";
import { queueFor } from "./queue";
import type { Proposal, Queue } from "./types";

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
    stages: await loadStages(chainId, proposal.safeTxHash),
  };
  if (proposal.status !== "pending") return { ...detail, rivals: [], ownerSafes: [] };

  const approval = encodeFunctionData({ abi: safeAbi, functionName: "approveHash", args: [safeTxHash] });
  const approves = ({ transaction }: Proposal): boolean =>
    withInnerCalls([transaction]).some(({ to, data }) => to === address && data === approval);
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
  return { ...detail, rivals: rivals ?? null, ownerSafes: ownerSafes.flat() };
}
