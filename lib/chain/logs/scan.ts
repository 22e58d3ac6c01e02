import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import type { BlockRange, LogChunk } from "@/lib/store/log-streams";
import type { Rpc } from "../rpc";
import { isRpcError } from "../rpc-error";
import type { BlockRef } from "../view";
import { fetchRange } from "./fetch-range";
import { newestPieces, sizeOf, uncovered } from "./ranges";
import type { LogStream } from "./stream";

const LANES = 4;
const QUERIES_PER_CHAIN = 8;
const MAX_STRIKES = 4;
const LAG_PAUSE_MS = 150;
/** Ranges are cut to hold about this many logs, and then go two at a time, to bound memory. */
const LOGS_PER_ANSWER = 8_000;
const HEAVY_LANES = 2;
/** A long scan first reads this share of its blocks, to learn how dense the logs are. */
const SAMPLE = { share: 1 / 16, fromBlocks: 100 };
const MAX_QUERIES = 20_000;
const QUERIES_BEFORE_ESTIMATE = 40;
const MAX_LOGS = 1_000_000;

const limiters = singleton("log-limiters", () => new Map<number, LimitFunction>());

/**
 * Fills the stream's holes in `wanted`, newest first, storing each step. Throws the reason if some remain.
 * A block that the endpoint refuses even alone is stepped over, unless several come in a row.
 */
export async function scan(rpc: Rpc, stream: LogStream, wanted: BlockRange, tip: BlockRef): Promise<void> {
  const limit = limiters.get(rpc.chainId) ?? pLimit(QUERIES_PER_CHAIN);
  limiters.set(rpc.chainId, limit);
  const skipped: BlockRange[] = [];
  let skipReason: AmbitError | undefined;
  let [lanes, strikes, served, widest] = [1, 0, 0, 1];
  const missing = sizeOf(uncovered(wanted, stream.coverage.ranges));
  let digestible = missing >= SAMPLE.fromBlocks ? Math.ceil(missing * SAMPLE.share) : missing;

  for (;;) {
    const holes = uncovered(wanted, [...stream.coverage.ranges, ...skipped]);
    if (holes.length === 0) break;
    const isHeldBack = served >= QUERIES_BEFORE_ESTIMATE && stream.width.blocks < digestible;
    if (isHeldBack && sizeOf(holes) / widest > MAX_QUERIES) throw tooSlow(sizeOf(holes), widest);
    if (stream.logCount > MAX_LOGS) {
      throw new AmbitError("history-too-long", `The history holds more than ${count(MAX_LOGS)} events.`, 502);
    }

    const chunks: LogChunk[] = [];
    const failures: { range: BlockRange; error: unknown }[] = [];
    await Promise.all(
      newestPieces(holes, Math.min(stream.width.blocks, digestible), lanes).map((range) =>
        limit(() => fetchRange(rpc, stream.filter, range, tip)).then(
          (logs) => chunks.push({ ...range, logs }),
          (error: unknown) => failures.push({ range, error }),
        ),
      ),
    );

    const width = Math.max(0, ...chunks.map((chunk) => sizeOf([chunk])));
    if (chunks.length > 0) {
      await stream.add(chunks);
      [strikes, served, widest] = [0, served + chunks.length, Math.max(widest, width)];
      digestible = Math.min(...chunks.map(digestibleAfter));
    }
    const [failure] = failures;
    const heavy = chunks.some((chunk) => chunk.logs.length >= LOGS_PER_ANSWER / 2);
    lanes = failure ? 1 : heavy ? HEAVY_LANES : LANES;
    if (!failure) {
      if (!heavy) stream.width.served(width);
      continue;
    }

    const { range, error } = failure;
    const asked = sizeOf([range]);
    if (isAmbitError(error) && error.code === "block-changed") {
      if (++strikes >= MAX_STRIKES) throw error;
      await sleep(LAG_PAUSE_MS * 2 ** (strikes - 1));
    } else if (!isRpcError(error) || error.failure === "throttled" || error.failure === "wrong-chain") {
      throw error;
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

/** How many blocks would give a full answer, were they as dense as this chunk. Infinite after an empty one. */
function digestibleAfter(chunk: LogChunk): number {
  return Math.ceil((sizeOf([chunk]) * LOGS_PER_ANSWER) / chunk.logs.length);
}

function count(value: number): string {
  return Math.ceil(value).toLocaleString("en-US");
}

function tooSlow(blocks: number, width: number): AmbitError {
  const estimate = `The endpoint serves ${count(width)} blocks at a time, so the rest would take ${count(blocks / width)} requests.`;
  const remedy =
    "Use an endpoint with wider log ranges, or give the contract's creation block under startBlocks in the configuration.";
  return new AmbitError("scan-too-slow", `${estimate} ${remedy}`, 502);
}
