import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import type { ChainLog } from "@/lib/model/chain-log";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import type { BlockRange, LogChunk } from "@/lib/store/log-streams";
import { adviceFor, indexAdvice, withAdvice } from "../advice";
import { isBlockChanged, LAG_PAUSES_MS } from "../blocks";
import { isHistoryPruned, isRpcError, lacksMethod } from "../rpc-error";
import { fetchRange, isTopUp, type LogSource } from "./fetch-range";
import { fillFromIndex } from "./fill-from-index";
import { firstKeptBlock } from "./pruned-receipts";
import { newestPieces, sizeOf, uncovered } from "./ranges";
import type { LogStream } from "./stream";

const LANES = 4;
const QUERIES_PER_CHAIN = 8;
const MAX_STRIKES = 4;
/** Ranges are sized to hold about this many logs, and are then fetched two at a time, to bound memory. */
const LOGS_PER_ANSWER = 8_000;
const HEAVY_LANES = 2;
/** A long scan first reads this share of its blocks, to learn how dense the logs are. */
const SAMPLE = { share: 1 / 16, fromBlocks: 100 };
export const QUERIES_BEFORE_INDEX = 300;
const MAX_QUERIES = 20_000;
const QUERIES_BEFORE_ESTIMATE = 40;
const MAX_LOGS = 1_000_000;
const TOO_MANY_TOPICS = /(too many|max\w*|number of|limit of \d+) (\w+ )?topics|topics? (limit|count)/i;

const limiters = singleton("log-limiters", () => new Map<number, LimitFunction>());

/**
 * Fetches the stream's missing ranges in `wanted`, which may shrink as logs are found. Throws if some remain.
 * The node is asked first; an explorer's index is used where the node would need too many queries, or has
 * pruned its history.
 */
export async function scan(source: LogSource, stream: LogStream, wanted: () => BlockRange): Promise<void> {
  const { chainId } = source.rpc;
  let indexing: Promise<string | undefined> | undefined;
  const tryIndex = (): Promise<string | undefined> => (indexing ??= fillFromIndex(source, stream, wanted()));
  try {
    await scanNode(source, stream, wanted, tryIndex);
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    const isSlow = error.code === "scan-too-slow";
    const problem = (isSlow || isHistoryPruned(error)) && (await tryIndex());
    if (uncovered(wanted(), stream.coverage.ranges).length === 0) return;
    const advice = isSlow ? indexAdvice(chainId) : adviceFor(error, chainId);
    const reason = withAdvice(error, chainId, [problem, advice].filter(Boolean).join(" "));
    throw new AmbitError(error.code, reason, error.status);
  }
}

/**
 * Scans newest first, storing each step. A single block that the node refuses is skipped, unless several come
 * in a row.
 */
async function scanNode(
  source: LogSource,
  stream: LogStream,
  wanted: () => BlockRange,
  tryIndex: () => Promise<unknown>,
): Promise<void> {
  const limit = limiters.get(source.rpc.chainId) ?? pLimit(QUERIES_PER_CHAIN);
  limiters.set(source.rpc.chainId, limit);
  // Top-ups share one query, so they do not wait for one another.
  const fetchInTurn = (range: BlockRange): Promise<ChainLog[]> =>
    isTopUp(source, range) ? fetchRange(source, range) : limit(() => fetchRange(source, range));
  const skipped: BlockRange[] = [];
  let skipReason: AmbitError | undefined;
  let [lanes, strikes, lags, served, widest] = [1, 0, 0, 0, 1];
  /** While looking for the oldest block that the node keeps, each refusal halves this. */
  let prunedStep = Number.POSITIVE_INFINITY;
  let hasTriedIndex = false;
  const missing = sizeOf(uncovered(wanted(), stream.coverage.ranges));
  let maxBlocks = missing >= SAMPLE.fromBlocks ? Math.ceil(missing * SAMPLE.share) : missing;

  for (;;) {
    const missingRanges = uncovered(wanted(), [...stream.coverage.ranges, ...skipped]);
    if (missingRanges.length === 0) break;
    const queriesLeft = served > 0 && stream.width.blocks < maxBlocks ? sizeOf(missingRanges) / widest : 0;
    if (queriesLeft > QUERIES_BEFORE_INDEX && !hasTriedIndex) {
      hasTriedIndex = true;
      await tryIndex();
      continue;
    }
    if (queriesLeft > MAX_QUERIES && served >= QUERIES_BEFORE_ESTIMATE)
      throw tooSlow(sizeOf(missingRanges), widest);
    if (stream.logCount > MAX_LOGS) {
      throw new AmbitError("history-too-long", `The history holds more than ${count(MAX_LOGS)} events.`, 502);
    }

    const chunks: LogChunk[] = [];
    const failures: { range: BlockRange; error: unknown }[] = [];
    await Promise.all(
      newestPieces(missingRanges, Math.min(stream.width.blocks, maxBlocks, prunedStep), lanes).map((range) =>
        fetchInTurn(range).then(
          (logs) => chunks.push({ ...range, logs }),
          (error: unknown) => failures.push({ range, error }),
        ),
      ),
    );

    const width = Math.max(0, ...chunks.map((chunk) => sizeOf([chunk])));
    if (chunks.length > 0) {
      await stream.add(chunks);
      [strikes, lags, served, widest] = [0, 0, served + chunks.length, Math.max(widest, width)];
      maxBlocks = Math.min(...chunks.map(maxBlocksAfter));
    }
    const [failure] = failures.sort((a, b) => b.range.to - a.range.to);
    const heavy = chunks.some((chunk) => chunk.logs.length >= LOGS_PER_ANSWER / 2);
    lanes = failure || Number.isFinite(prunedStep) ? 1 : heavy ? HEAVY_LANES : LANES;
    if (!failure) {
      if (!heavy) stream.width.served(width);
      continue;
    }

    const { range, error } = failure;
    const asked = sizeOf([range]);
    if (isBlockChanged(error)) {
      if (lags === LAG_PAUSES_MS.length) throw error;
      await sleep(LAG_PAUSES_MS[lags++]);
    } else if (
      !isRpcError(error) ||
      ["throttled", "wrong-chain"].includes(error.failure) ||
      lacksMethod(error)
    ) {
      throw error;
    } else if (isHistoryPruned(error)) {
      // Nodes prune from the oldest block on, so nothing before this range is asked for again.
      const keptFrom = firstKeptBlock(error);
      if (keptFrom === undefined) prunedStep = Math.ceil(asked / 2);
      skipped.push({ from: 0, to: (keptFrom ?? range.from + 1) - 1 });
      skipReason = error;
    } else if (TOO_MANY_TOPICS.test(error.detail) && !source.filter.omitsTopics) {
      source.filter.omitsTopics = true;
    } else if (error.failure === "timeout" || error.failure === "unreachable") {
      // Either may be how an overloaded gateway refuses a range.
      if (++strikes >= MAX_STRIKES) throw error;
      stream.width.refused(asked, "", 8);
    } else if (asked > 1) {
      stream.width.refused(asked, error.detail, error.failure === "too-large" ? 4 : 2);
    } else {
      if (++strikes >= MAX_STRIKES) throw error;
      skipped.push(range);
      skipReason = error;
    }
  }
  if (skipReason) throw skipReason;
}

/** How many blocks would hold `LOGS_PER_ANSWER` logs at this chunk's density. Infinity for an empty chunk. */
function maxBlocksAfter(chunk: LogChunk): number {
  return Math.ceil((sizeOf([chunk]) * LOGS_PER_ANSWER) / chunk.logs.length);
}

function count(value: number): string {
  return Math.ceil(value).toLocaleString("en-US");
}

function tooSlow(blocks: number, width: number): AmbitError {
  const message = `The endpoint serves ${count(width)} blocks at a time, so the rest would take ${count(blocks / width)} requests.`;
  return new AmbitError("scan-too-slow", message, 502);
}
