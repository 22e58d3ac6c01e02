import type { Hex } from "viem";
import { logIndexesFor } from "@/lib/explorers";
import type { IndexedLog, LogIndex } from "@/lib/explorers/log-index";
import type { ChainLog } from "@/lib/model/chain-log";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import type { BlockRange } from "@/lib/store/log-streams";
import { historyAdvice } from "../advice";
import { fetchBlocks, type LogFilter, type LogSource, REORG_MARGIN } from "./fetch-range";
import { uncovered } from "./ranges";
import { sharedEvents } from "./shared-events";
import type { LogStream } from "./stream";

/** Past this many pages of all a contract's logs, each event is asked for separately. */
const MAX_UNFILTERED_PAGES = 10;
const MAX_PAGES_PER_EVENT = 50;
const BLOCKS_PER_BATCH = 25;

/** The blocks that hold wanted logs, with those that the index names in each. */
type Listing = Map<number, IndexedLog[]>;

/**
 * Asks a block explorer's index which blocks of `wanted` hold the stream's events, and reads only those blocks
 * from the node. The newest blocks are scanned on the node, since an index lags and may miss a reorg. Returns
 * the reason if no index could be used. Throws if the node lacks a log that an index lists.
 */
export async function fillFromIndex(
  source: LogSource,
  stream: LogStream,
  wanted: BlockRange,
): Promise<string | undefined> {
  const problems: string[] = [];
  for (const index of logIndexesFor(source.rpc.chainId)) {
    try {
      const through = Math.min(await index.indexedThrough(source.tip.timestamp), source.tip.number);
      const range = { from: wanted.from, to: Math.min(wanted.to, through - REORG_MARGIN) };
      if (uncovered(range, stream.coverage.ranges).length > 0) {
        const listing = await list(index, stream, range);
        if (stream.logsIn(range).some(({ blockNumber }) => !listing.has(blockNumber)))
          throw unusable(`${index.name} leaves out events that the node has.`);
        await confirm(source, stream, range, listing, index.name);
      }
      if (source.tip.number - through <= REORG_MARGIN) return undefined;
      problems.push(`${index.name} has indexed only up to block ${Math.max(0, through)}.`);
    } catch (error) {
      if (!isAmbitError(error) || error.code !== "source-unavailable") throw error;
      problems.push(error.message);
    }
  }
  return problems.join(" ") || undefined;
}

function unusable(message: string): AmbitError {
  return new AmbitError("source-unavailable", message, 502);
}

async function list(index: LogIndex, stream: LogStream, range: BlockRange): Promise<Listing> {
  const { filter } = stream;
  const listing: Listing = new Map();
  const rest = await listPages(index, filter, range, listing, MAX_UNFILTERED_PAGES);
  if (!rest) return listing;
  // The shared events are too many to ask for one by one, so each reader then gets a stream of its own.
  if (filter.events.join() === sharedEvents().join()) {
    stream.coverage.isTooBusyForIndex = true;
    await stream.add([]);
    throw new AmbitError(
      "busy-contract",
      `The contract has too many logs to list through ${index.name}.`,
      502,
    );
  }
  for (const event of filter.events)
    if (await listPages(index, filter, rest, listing, MAX_PAGES_PER_EVENT, event))
      throw unusable(`${index.name} lists more than ${MAX_PAGES_PER_EVENT} pages of one event.`);
  return listing;
}

/** Adds to `listing` until a page is empty, whatever size the service gives its pages. Gives the blocks that are left. */
async function listPages(
  index: LogIndex,
  { address, events }: LogFilter,
  range: BlockRange,
  listing: Listing,
  maxPages: number,
  event?: Hex,
): Promise<BlockRange | undefined> {
  const wanted = new Set<string | undefined>(events);
  let { from } = range;
  for (let pages = 0; from <= range.to; pages++) {
    if (pages === maxPages) return { from, to: range.to };
    const page = await index.firstLogs(address, from, range.to, event);
    const last = page.at(-1)?.blockNumber;
    if (last === undefined) break;
    // The page may end inside its last block, so the node is asked for that block in any case.
    if (!listing.has(last)) listing.set(last, []);
    for (const log of page.filter((each) => wanted.has(each.event)))
      listing.set(log.blockNumber, [...(listing.get(log.blockNumber) ?? []), log]);
    from = last + 1;
  }
  return undefined;
}

/** Newest first, storing each batch, so that a later visit resumes where this one stopped. */
async function confirm(
  source: LogSource,
  stream: LogStream,
  range: BlockRange,
  listing: Listing,
  name: string,
): Promise<void> {
  const unread = [...listing.keys()]
    .filter((block) => uncovered({ from: block, to: block }, stream.coverage.ranges).length > 0)
    .sort((a, b) => b - a);

  function assertHasAll(blocks: number[], logs: ChainLog[]): void {
    const found = new Set(
      logs.map((log) => `${log.blockNumber} ${log.transactionHash?.toLowerCase()} ${log.topics[0]}`),
    );
    const missing = blocks
      .flatMap((block) => listing.get(block) ?? [])
      .find((log) => !found.has(`${log.blockNumber} ${log.transactionHash} ${log.event}`));
    if (!missing) return;
    const message = `${name} lists an event in block ${missing.blockNumber} that the node does not have.`;
    throw new AmbitError("index-disagrees", `${message} ${historyAdvice(source.rpc.chainId)}`, 502);
  }

  for (let { to } = range; to >= range.from; ) {
    const blocks = unread.splice(0, BLOCKS_PER_BATCH);
    const from = unread.length > 0 ? Math.min(...blocks) : range.from;
    const logs = await fetchBlocks(source, blocks, (answer) => assertHasAll(blocks, answer));
    const chunks = uncovered({ from, to }, stream.coverage.ranges).map((hole) => ({
      ...hole,
      logs: logs.filter(({ blockNumber }) => blockNumber >= hole.from && blockNumber <= hole.to),
    }));
    await stream.add(chunks, name);
    to = from - 1;
  }
}
