import { getConfig } from "@/lib/config/config-file";
import { isAmbitError } from "@/lib/model/errors";
import { watchBlocks } from "./blocks";
import { announceFailures, noteFailure, noteSuccess, reasonOf } from "./failures";
import { watchQueues } from "./proposals";
import { openRound } from "./round";

export function watchedChainIds(): number[] {
  const { contracts, alerts } = getConfig();
  return alerts.length > 0 ? [...new Set(contracts.map(({ chainId }) => chainId))] : [];
}

/** Looks at a chain's pinned contracts and their queues once, and stores the alerts for delivery. */
export async function watchChain(chainId: number): Promise<void> {
  const startedAt = Date.now();
  const pinned = getConfig().contracts.filter((contract) => contract.chainId === chainId);
  const addresses = [...new Set(pinned.map(({ address }) => address))];
  let round = await openRound(chainId, addresses);
  try {
    await watchBlocks(round);
    noteSuccess(round, "chain");
    if (round.alerts.length > 0) await round.commit();
    await watchQueues(round);
  } catch (error) {
    if (isAmbitError(error) && error.code === "watch-overtaken") throw error;
    // Whatever was not committed is found again by the next round.
    round = await openRound(chainId, addresses);
    noteFailure(round, "chain", reasonOf(error, chainId));
  }
  announceFailures(round, startedAt);
  await round.commit();
}
