import pLimit from "p-limit";
import type { Address } from "viem";
import { reorganised } from "@/lib/chain/blocks";
import { openView } from "@/lib/chain/open-view";
import type { BlockRef, ChainView } from "@/lib/chain/view";
import { groupDigits } from "@/lib/model/format";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { loadLatestSnapshot } from "@/lib/store/watch";
import { contractData, nameOfContract, newAlert } from "../alert";
import { differencesBetween } from "./differences";
import { noteFailure, noteSuccess, reasonOf } from "./failures";
import type { WatchedContract } from "./progress";
import { addCheckpoint, announce } from "./reorganisation";
import type { Round } from "./round";
import { observe, type Snapshot } from "./snapshot";

const CONTRACTS_AT_ONCE = 8;
/** For a gap that is taken to last. While one may pass, every round tries again. */
const SLOW_RETRY_MS = 5 * 60_000;

/** Gives whether the failure has outlasted the grace period. */
function retryLater(round: Round, address: Address, contract: WatchedContract, reason: string): boolean {
  const isLasting = noteFailure(round, address, reason);
  contract.retryAt = Date.now() + (isLasting ? SLOW_RETRY_MS : 0);
  return isLasting;
}

async function compareContract(
  round: Round,
  view: ChainView,
  address: Address,
  contract: WatchedContract,
): Promise<void> {
  const { chainId } = round;
  const stored = contract.hasBaseline && (await loadLatestSnapshot(chainId, address));
  const before: Snapshot | undefined = stored ? JSON.parse(stored) : undefined;
  const { snapshot, gaps, hasUnreadSystem, sources, safeNonce } = await observe(view, address, before);
  const [gap] = gaps;
  contract.safeNonce = safeNonce ?? (gap && contract.safeNonce);
  // An owner's approval on chain can put a stored proposal in the queue.
  if (contract.queue) contract.queue.revision = undefined;
  if (gap) {
    const isLasting = retryLater(round, address, contract, `Missing: ${gap.part}. ${gap.reason}`);
    // What a gap hides would look removed, and later added. So a gap that may pass is waited out.
    const mayPass = !isLasting && (hasUnreadSystem || before?.isComplete);
    if (mayPass || gaps.some(({ pending }) => pending)) return;
    contract.retryAt = Date.now() + SLOW_RETRY_MS;
  }

  const { blocks = [], topics = [] } = contract.due ?? {};
  const differences = before ? await differencesBetween(view, address, [before, snapshot], topics) : [];
  for (const difference of differences) announce(round, difference, view.block.number);
  if (before && blocks.length > 1) {
    const text = `Its state could not be compared at each of its events in blocks ${blocks.map(groupDigits).join(" to ")}. A change that was made and undone there has no alert.`;
    const data = contractData({ chainId, address });
    round.alerts.push(
      newAlert(
        "watch.skipped",
        `Changes may have been missed: ${nameOfContract({ chainId, address })}`,
        [{ text }],
        data,
      ),
    );
  }
  const body = JSON.stringify(snapshot);
  if (body !== stored) round.snapshots.push({ address, block: before ? view.block.number : 0, body });
  Object.assign(contract, { hasBaseline: true, sources, due: undefined });
  if (gap) return;
  contract.retryAt = undefined;
  noteSuccess(round, address);
}

/** Compares `contracts` at `block` with their snapshots, and makes it the latest checkpoint. */
export async function compareAt(round: Round, block: BlockRef, contracts: Round["contracts"]): Promise<void> {
  if (contracts.length > 0) {
    const view = await openView(round.chainId, { block: block.number, logWaitMs: HISTORY_WAIT_MS });
    if (view.block.hash !== block.hash) throw reorganised(block);
    const limit = pLimit(CONTRACTS_AT_ONCE);
    await Promise.all(
      contracts.map(([address, contract]) =>
        limit(compareContract, round, view, address, contract).catch((error: unknown) =>
          retryLater(round, address, contract, reasonOf(error, round.chainId)),
        ),
      ),
    );
  }
  addCheckpoint(round, block);
}
