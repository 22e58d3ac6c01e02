import { type Address, type Hex, numberToHex } from "viem";
import type { ChainLog } from "@/lib/model/chain-log";
import type { BlockRange } from "@/lib/store/log-streams";
import { headerRequest, parseHeader, reorganised, requestKnown } from "../blocks";
import type { RpcRequest } from "../endpoint";
import type { Rpc } from "../rpc";
import { isUnknownBlock, malformedAnswer, RpcError } from "../rpc-error";
import type { BlockRef } from "../view";
import { queryJointly } from "./joint-query";
import { assertLogsKept } from "./pruned-receipts";
import { recentBlocksThatMayHold } from "./recent-blocks";

export interface LogFilter {
  /** Checksummed. */
  address: Address;
  /** Lower case. */
  events: Hex[];
  /** Set once an endpoint has refused so many topics. Logs are then filtered here. */
  omitsTopics?: boolean;
}

/** Which contract's logs to read, from which endpoints, on the fork that ends in `tip`. */
export interface LogSource {
  rpc: Rpc;
  filter: LogFilter;
  tip: BlockRef;
  /** No log of the contract is older than this block. */
  start: number;
}

interface RpcLog {
  address: string;
  topics: Hex[];
  data: Hex;
  blockNumber: Hex;
  blockHash: Hex;
  logIndex: Hex;
  transactionHash: Hex;
  removed?: boolean;
}

/** Blocks this near the tip may still be reorged, on any supported chain. */
export const REORG_MARGIN = 256;

/**
 * All the logs in a range of the fork that ends in `tip`, in chain order. It throws rather than return only
 * some.
 */
export async function fetchRange(source: LogSource, range: BlockRange): Promise<ChainLog[]> {
  const { logs, sent } = await fetchGuarded(source, range);
  if (!isRoundCount(sent)) return logs;

  // Some nodes silently truncate a result. The missing logs would be at its start or its end.
  const first = logs[0]?.blockNumber ?? range.from;
  const last = logs.at(-1)?.blockNumber ?? range.to;
  const inset = first === last ? 1 : 0;
  const ends = [
    { from: last + inset, to: range.to },
    { from: range.from, to: first - inset },
  ].filter(({ from, to }) => from <= to);
  await Promise.all(
    ends.map(async (end) => {
      const again = await fetchGuarded(source, end);
      const expected = logs.filter((log) => log.blockNumber >= end.from && log.blockNumber <= end.to).length;
      if (again.logs.length > expected) throw new RpcError("refused", `only the first ${sent} logs.`);
    }),
  );
  return logs;
}

/** The few blocks that have come since a history was last read. */
export function isTopUp({ tip, start }: LogSource, { from, to }: BlockRange): boolean {
  return to === tip.number && from > Math.max(start, to - REORG_MARGIN);
}

export function isRoundCount(count: number): boolean {
  return count >= 100 && (count % 50 === 0 || Number.isInteger(Math.log2(count)));
}

function logQuery(
  { address, events, omitsTopics }: Omit<LogFilter, "address"> & { address: Address | Address[] },
  blocks: BlockRange | Hex,
): RpcRequest {
  const where =
    typeof blocks === "string"
      ? { blockHash: blocks }
      : { fromBlock: numberToHex(blocks.from), toBlock: numberToHex(blocks.to) };
  return {
    method: "eth_getLogs",
    params: [{ address, ...(!omitsTopics && { topics: [events] }), ...where }],
  };
}

const HEAD_REQUEST: RpcRequest = { method: "eth_blockNumber", params: [] };

/** A node that is behind, or has pruned its receipts, answers with too few logs and no error. Both are checked. */
async function fetchGuarded(
  source: LogSource,
  range: BlockRange,
): Promise<{ logs: ChainLog[]; sent: number }> {
  const { rpc, filter, tip } = source;
  const recent = range.to > tip.number - REORG_MARGIN;
  const hasTip = range.to >= tip.number;
  const requestsFor = (address: Address | Address[]): RpcRequest[] => [
    hasTip ? logQuery({ ...filter, address }, tip.hash) : HEAD_REQUEST,
    logQuery({ ...filter, address }, range),
    ...(recent ? [headerRequest(tip.number)] : []),
  ];

  let logs: ChainLog[] = [];
  async function accept([before, answer, header]: unknown[], endpoint: Rpc): Promise<void> {
    if (recent && parseHeader(header)?.hash !== tip.hash) throw reorganised(tip);
    if (!hasTip && !(Number(before) >= range.to)) throw reorganised(tip);
    logs = cleaned(answer, filter, range, tip);
    await assertLogsKept(endpoint, source, range.from, logs[0]?.blockNumber);
    // A truncated result also lacks its last logs; `fetchRange` detects that.
    if (!recent || isRoundCount((answer as unknown[]).length)) return;
    const inTip = hasTip ? cleaned(before, filter, range, tip) : [];
    if (inTip.length > logs.filter((log) => log.blockNumber === tip.number).length) throw reorganised(tip);
    const afterLastLog = { from: (logs.at(-1)?.blockNumber ?? range.from - 1) + 1, to: range.to };
    await assertNoRecentLogs({ ...source, rpc: endpoint }, afterLastLog);
  }
  const { address, events, omitsTopics } = filter;
  const question = `${tip.hash} ${range.from} ${omitsTopics} ${events}`;
  try {
    const [, answer] = await (isTopUp(source, range)
      ? queryJointly(rpc, question, { address, requestsFor, accept })
      : rpc.together(requestsFor(address), accept));
    return { logs, sent: (answer as unknown[]).length };
  } catch (error) {
    throw recent && isUnknownBlock(error) ? reorganised(tip) : error;
  }
}

/**
 * A load balancer may send each request of a batch to another backend, so the ranged query can still have gone to
 * one that is behind. A query by block hash cannot be answered by such a backend.
 */
async function assertNoRecentLogs({ rpc, filter, tip }: LogSource, range: BlockRange): Promise<void> {
  const hashes = await recentBlocksThatMayHold(rpc, filter.address, range, tip);
  const answers = await Promise.all(hashes.map((hash) => requestKnown(rpc, logQuery(filter, hash))));
  if (answers.some((answer) => cleaned(answer, filter, range, tip).length > 0)) throw reorganised(tip);
}

/** The logs of some single blocks well below the tip, in one batch. `accept` throws to try the next endpoint. */
export async function fetchBlocks(
  source: LogSource,
  blocks: readonly number[],
  accept: (logs: ChainLog[]) => void,
): Promise<ChainLog[]> {
  const { rpc, filter, tip } = source;
  const ranges = blocks.toSorted((a, b) => a - b).map((block) => ({ from: block, to: block }));
  if (ranges.length === 0) return [];
  let logs: ChainLog[] = [];
  const requests = [HEAD_REQUEST, ...ranges.map((range) => logQuery(filter, range))];
  await rpc.together(requests, async ([head, ...answers], endpoint) => {
    if (!(Number(head) >= Math.max(...blocks))) throw reorganised(tip);
    logs = ranges.flatMap((range, index) => cleaned(answers[index], filter, range, tip));
    await assertLogsKept(endpoint, source, Math.min(...blocks), logs[0]?.blockNumber);
    accept(logs);
  });
  return logs;
}

function cleaned(
  answer: unknown,
  { address, events }: LogFilter,
  range: BlockRange,
  tip: BlockRef,
): ChainLog[] {
  if (!Array.isArray(answer)) throw malformedAnswer("eth_getLogs");
  const lowerAddress = address.toLowerCase();
  const wanted = new Map<string | undefined, Hex>(events.map((event) => [event, event]));
  const hashes = new Map([[tip.number, tip.hash]]);
  const logs: ChainLog[] = [];
  for (const log of answer as RpcLog[]) {
    const blockNumber = Number(log?.blockNumber ?? Number.NaN);
    const logIndex = Number(log?.logIndex ?? Number.NaN);
    if (Number.isNaN(blockNumber + logIndex) || !Array.isArray(log.topics) || typeof log.data !== "string") {
      throw malformedAnswer("eth_getLogs");
    }
    if (log.removed || blockNumber < range.from || blockNumber > range.to) continue;
    const event = wanted.get(log.topics[0]?.toLowerCase());
    if (!event || log.address?.toLowerCase() !== lowerAddress) continue;
    if ((hashes.get(blockNumber) ?? log.blockHash) !== log.blockHash) throw reorganised(tip);
    hashes.set(blockNumber, log.blockHash);
    log.topics[0] = event;
    const { topics, data } = log;
    const previous = logs.at(-1);
    for (let index = 1; index < topics.length; index++)
      topics[index] = shared(topics[index] as Hex, previous?.topics[index]);
    const transactionHash = shared(log.transactionHash, previous?.transactionHash);
    logs.push({ address, topics, data, blockNumber, logIndex, transactionHash });
  }
  logs.sort((a, b) => a.blockNumber - b.blockNumber || a.logIndex - b.logIndex);
  return logs.filter((log, index) => !isSameLog(log, logs[index - 1]));
}

/** Neighbouring logs repeat many strings. Interning them halves the memory of a long history. */
function shared(text: Hex, earlier: Hex | null | undefined): Hex {
  return text === earlier ? earlier : text;
}

function isSameLog(a: ChainLog, b: ChainLog | undefined): boolean {
  return (
    a.blockNumber === b?.blockNumber && a.logIndex === b.logIndex && a.transactionHash === b.transactionHash
  );
}
