import { countDeliveries } from "@/lib/store/deliveries";
import { describeFailure } from "./watch/failures";
import { loadProgress } from "./watch/progress";
import { watchedChainIds } from "./watch/watch-chain";

export interface WatchLag {
  chainId: number;
  /** The last block compared. Undefined before the first. */
  block?: number;
  /** Seconds since the watcher last reached the confirmed head. Undefined if it never has. */
  seconds?: number;
  /** Why the chain, a contract or a queue cannot be read now. */
  failures: string[];
}

export interface AlertStatus {
  /** Messages that wait, by the destination's name. */
  undelivered: Map<string, number>;
  chains: WatchLag[];
}

/** Read from the store, so every instance and command gives the same answer. */
export async function alertStatus(): Promise<AlertStatus> {
  const chains = watchedChainIds().map(async (chainId): Promise<WatchLag> => {
    const { checkpoints, caughtUpAt, failures } = (await loadProgress(chainId)).progress;
    return {
      chainId,
      block: checkpoints.at(-1)?.number,
      seconds: caughtUpAt && Math.max(0, Math.round((Date.now() - caughtUpAt) / 1_000)),
      failures: failures.map((failure) => describeFailure(chainId, failure)),
    };
  });
  const [undelivered, ...lags] = await Promise.all([countDeliveries(), ...chains]);
  return { undelivered, chains: lags };
}
