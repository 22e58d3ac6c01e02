import { fetchBlock } from "@/lib/chain/blocks";
import { sharedEvents } from "@/lib/chain/logs/shared-events";
import { rpcFor } from "@/lib/chain/rpc";
import { isRefusal, malformedAnswer } from "@/lib/chain/rpc-error";
import type { BlockRef } from "@/lib/chain/view";
import { chainInfo, isLocalChain } from "@/lib/config/chains";
import { confirmationsOn, watchPace } from "@/lib/config/settings";
import { groupDigits } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { newAlert } from "../alert";
import { compareAt } from "./compare";
import { noteFailure, noteSuccess } from "./failures";
import { fetchNewLogs, type NewLog } from "./new-logs";
import { knownBlock, retractOrphans, rollBackIfReorganised } from "./reorganisation";
import { markDue, type Round } from "./round";
import { isTokenTraffic } from "./token-traffic";

const STALLED_MS = 2 * 60_000;

/** An endpoint that has stopped syncing answers every request, and shows no change. */
function checkHead(round: Round, head: BlockRef): void {
  const { progress, chainId } = round;
  if (!progress.head || head.number > progress.head.number)
    progress.head = { number: head.number, seenAt: Date.now() };
  const isIdle = isLocalChain(chainId) && head.number >= (progress.checkpoints.at(-1)?.number ?? 0);
  const isFresh = Date.now() - progress.head.seenAt < STALLED_MS;
  if (isIdle || isFresh) noteSuccess(round, "head");
  else {
    const reason = `The endpoint has stayed at block ${groupDigits(head.number)}.`;
    noteFailure(round, "head", reason, progress.head.seenAt);
  }
}

/** Without logs, every contract is read at `tip`, and an alert says what that may have missed. */
async function logsSince(round: Round, from: number, tip: BlockRef, isRereading: boolean): Promise<NewLog[]> {
  const { chainId, contracts } = round;
  const sources = [...new Set(contracts.flatMap(([, { sources }]) => sources))];
  const matters = ({ topic }: NewLog): boolean => !isTokenTraffic(topic);
  const logs = await fetchNewLogs(rpcFor(chainId), sources, from, tip, matters).catch((error: unknown) => {
    // Waiting for the logs misses nothing, but must not put off the full reread.
    if (!isRereading || !isRefusal(error)) throw error;
  });
  if (logs) return logs;
  for (const [, contract] of contracts) markDue(contract);
  const text = `The endpoint cannot serve the logs of blocks ${groupDigits(from)} to ${groupDigits(tip.number)}, so only the state before and after them is compared. A change that was made and undone there has no alert.`;
  const title = `Changes may have been missed on ${chainInfo(chainId).name}`;
  round.alerts.push(newAlert("watch.skipped", title, [{ text }], { chainId }));
  return [];
}

/**
 * Compares contracts at each block where they emit a permission event, so that a grant is announced even if it
 * has been revoked since. After any other event, they are only marked to be read at the tip.
 */
async function followLogs(round: Round, logs: NewLog[], tip: BlockRef): Promise<void> {
  const permissionEvents = new Set(sharedEvents());
  for (const [number, inBlock] of [...groupBy(logs, ({ block }) => block)].sort(
    ([left], [right]) => left - right,
  )) {
    const touched = round.contracts.filter(([, contract]) => {
      const own = inBlock.filter(({ address }) => contract.sources.includes(address));
      if (own.length === 0) return false;
      const due = markDue(contract);
      const topics = own.map(({ topic }) => topic).filter((topic) => permissionEvents.has(topic));
      if (topics.length === 0) return false;
      due.topics = [...new Set([...due.topics, ...topics])];
      due.blocks = [...new Set([due.blocks[0] ?? number, number])];
      contract.retryAt = undefined;
      return true;
    });
    if (touched.length === 0 || number === tip.number) continue;
    await compareAt(round, await knownBlock(round.chainId, number), touched);
    await round.commit();
  }
}

/** Brings the watcher up to the confirmed head. */
export async function watchBlocks(round: Round): Promise<void> {
  const { progress, chainId } = round;
  const head = await fetchBlock(rpcFor(chainId), "latest");
  if (!head) throw malformedAnswer("eth_getBlockByNumber");
  checkHead(round, head);
  // An endpoint that is behind the last checkpoint cannot say whether that block still stands.
  if (head.number < (progress.checkpoints.at(-1)?.number ?? 0)) return;
  const confirmations = Math.min(confirmationsOn(chainId), head.number);
  // Fetched before the check, so that a reorganisation in between leaves it on the old fork, for the next check.
  const tip = confirmations === 0 ? head : await knownBlock(chainId, head.number - confirmations);
  await rollBackIfReorganised(round, tip);
  const last = progress.checkpoints.at(-1);
  if (last && last.number >= tip.number && last.hash !== tip.hash) return;

  const isRereading = Date.now() - progress.rereadAt >= watchPace().rereadMs;
  if (last) await followLogs(round, await logsSince(round, last.number + 1, tip, isRereading), tip);

  const due = round.contracts.filter(
    ([, { due, retryAt }]) =>
      isRereading || (retryAt === undefined ? due !== undefined : retryAt <= Date.now()),
  );
  await compareAt(round, tip, due);
  retractOrphans(round, tip);
  if (isRereading) progress.rereadAt = Date.now();
  progress.caughtUpAt = Date.now();
}
