import type { Address } from "viem";
import { saveWatch, type WatchWrite } from "@/lib/store/watch";
import type { Alert } from "../alert";
import { deliveriesOf } from "../deliver";
import { loadProgress, type Progress, type WatchedContract } from "./progress";

/** One look at a chain. What it finds counts only once `commit` has stored it. */
export interface Round {
  chainId: number;
  progress: Progress;
  /** The pinned contracts' entries in `progress`. */
  contracts: [Address, WatchedContract][];
  alerts: Alert[];
  snapshots: WatchWrite["snapshots"];
  /** Stores the progress, and empties `alerts` and `snapshots` into the store. */
  commit(rollBackTo?: number): Promise<void>;
}

export async function openRound(chainId: number, pinned: Address[]): Promise<Round> {
  let { revision, progress } = await loadProgress(chainId);
  const contracts = pinned.map((address): [Address, WatchedContract] => [
    address,
    progress.contracts[address] ?? { since: Date.now(), sources: [address], due: { blocks: [], topics: [] } },
  ]);
  progress.contracts = Object.fromEntries(contracts);
  progress.failures = progress.failures.filter(
    ({ subject }) => !subject.includes("0x") || pinned.some((address) => subject.endsWith(address)),
  );
  const round: Round = {
    chainId,
    progress,
    contracts,
    alerts: [],
    snapshots: [],
    async commit(rollBackTo) {
      await saveWatch(chainId, {
        revision,
        progress: JSON.stringify(progress),
        rollBackTo,
        snapshots: round.snapshots.splice(0),
        oldestBlock: progress.checkpoints[0]?.number ?? 0,
        deliveries: deliveriesOf(round.alerts.splice(0)),
      });
      revision += 1;
    },
  };
  return round;
}

/** Has the contract read at the next block that is compared. */
export function markDue(contract: WatchedContract): NonNullable<WatchedContract["due"]> {
  contract.due ??= { blocks: [], topics: [] };
  return contract.due;
}
