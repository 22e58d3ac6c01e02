import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import type { Priority } from "@/lib/load/heavy-work";
import { digestOf } from "@/lib/model/digest";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { safeHashes } from "@/lib/safe/hash";
import { readSafeInfo } from "@/lib/safe/info";
import { pendingOf } from "./on-queue";

/**
 * The priority of a review of `transaction`. Undefined unless it is in the Safe's queue, which lists only what an
 * owner or a delegate has endorsed. The key covers all that the review depends on, so equal keys may share one.
 */
export async function signerPriority(
  head: ChainView,
  safe: Address,
  transaction: SafeTransaction,
  alone: boolean,
): Promise<Priority | undefined> {
  const { chainId, block } = head;
  const info = await readSafeInfo(head, safe);
  if (!info) return undefined;
  const { safeTx } = safeHashes(info, transaction);
  const pending = await pendingOf(chainId, safe);
  if (!pending?.some(({ safeTxHash }) => safeTxHash === safeTx)) return undefined;
  const isPinned = getConfig().contracts.some((pin) => pin.chainId === chainId && pin.address === safe);
  const queue = pending.map(({ safeTxHash, confirmations }) => [safeTxHash, confirmations.length]);
  return {
    lane: isPinned ? "pinned" : "endorsed",
    key: `review ${digestOf([chainId, block.hash, safeTx, alone, queue])}`,
  };
}
