import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Address, getAddress, type Hex } from "viem";
import { getConfig } from "@/lib/config/config-file";
import { getSettings } from "@/lib/config/settings";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import type { BlockRange } from "@/lib/store/log-streams";
import { withInstanceLock } from "@/lib/store/postgres";
import { withAdvice } from "../advice";
import type { StateReader } from "../pinned-state";
import type { Rpc } from "../rpc";
import { announceScan, type ScanProgress } from "../scan-progress";
import type { BlockRef, Gap, LogHistory } from "../view";
import { sizeOf, uncovered } from "./ranges";
import { scan } from "./scan";
import { isShared, setupEventsFor, sharedEvents } from "./shared-events";
import { discoverStartBlock, isAtOrBeforeCreation, isCreatedIn } from "./start-block";
import { LogStream } from "./stream";

export interface HistoryRequest {
  rpc: Rpc;
  block: BlockRef;
  state: StateReader;
  address: Address;
  events: readonly Hex[];
  waitMs: number | undefined;
}

interface Read extends HistoryRequest {
  /** Events that show where the history that this reader asks for begins. */
  setups: Hex[];
}

/** A stream is changed by one job at a time. Readers of the same block share a job. */
interface Slot {
  stream: LogStream;
  jobs: Map<string, Promise<LogHistory>>;
  last: Promise<unknown>;
}

const LOGS_IN_MEMORY = 400_000;
const SHORT_TOP_UP = { blocks: 50_000, queries: 20 };
const MAX_SCANS = 2_000;
const MAX_GAPS = 5;

const slots = singleton("log-streams", () => ({
  busy: new Map<string, Slot>(),
  idle: new LRUCache<string, Slot>({
    maxSize: LOGS_IN_MEMORY,
    sizeCalculation: (slot) => slot.stream.logCount + 50,
  }),
}));

/** One scan of a contract serves every reader whose events are among the shared ones. */
export async function readHistory(request: HistoryRequest): Promise<LogHistory> {
  const wanted = new Set(request.events.map((event) => event.toLowerCase() as Hex));
  if (wanted.size === 0) return { logs: [], gaps: [] };
  const events = [...wanted].sort();
  const read = { ...request, address: getAddress(request.address), setups: setupEventsFor(events) };
  const shared = isShared(events) ? await readStream(read, sharedEvents()) : undefined;
  // An explorer's index filters by one topic at a time, which is affordable only for this reader's few events.
  const history = shared ?? (await readStream(read, [...new Set([...events, ...read.setups])].sort()));
  const { logs, gaps, indexes } = history as LogHistory;
  return {
    logs: logs.filter(({ topics }) => wanted.has(topics[0] as Hex)),
    gaps: [...gaps],
    ...(indexes && { indexes }),
  };
}

/** Undefined if the stream cannot be filled, but one of fewer events could be. */
async function readStream(request: Read, events: Hex[]): Promise<LogHistory | undefined> {
  const { rpc, address, waitMs } = request;
  const id = `${rpc.chainId}:${address}:${createHash("sha256").update(events.join()).digest("hex").slice(0, 32)}`;
  const key = `${getSettings().dataDir} ${rpc.id} ${id}`;
  const slot: Slot = slots.busy.get(key) ??
    slots.idle.get(key) ?? {
      stream: new LogStream(id, { address, events }),
      jobs: new Map(),
      last: Promise.resolve(),
    };
  if (!slots.busy.has(key) && slots.busy.size >= MAX_SCANS)
    return {
      logs: [],
      gaps: [
        {
          part: `history of ${address}`,
          reason: `This console is already reading ${MAX_SCANS} histories. Try again later.`,
        },
      ],
    };
  const { stream } = slot;
  const job = slot.jobs.get(jobKey(request)) ?? enqueue(key, slot, request);

  const early = await (waitMs === undefined ? job : within(job, waitMs));
  await stream.load();
  const history =
    early ??
    (isShortTopUp(stream, request)
      ? await job
      : historyOf(stream, request, { reason: "It is still being read.", pending: true }));
  return stream.coverage.isTooBusyForIndex ? undefined : history;
}

function jobKey({ block, setups }: Read): string {
  return `${block.hash} ${setups}`;
}

function enqueue(key: string, slot: Slot, request: Read): Promise<LogHistory> {
  const job = slot.last
    .then(() => updateAlone(slot.stream, request))
    .finally(() => {
      slot.jobs.delete(jobKey(request));
      if (slot.jobs.size > 0) return;
      slots.busy.delete(key);
      slots.idle.set(key, slot);
    });
  slot.last = job.then(
    () => undefined,
    () => undefined,
  );
  slot.jobs.set(jobKey(request), job);
  slots.idle.delete(key);
  slots.busy.set(key, slot);
  return job;
}

/** Only one server instance runs a long scan; the others read its result from the store. */
async function updateAlone(stream: LogStream, request: Read): Promise<LogHistory> {
  await stream.load();
  if (!getSettings().databaseUrl || isShortTopUp(stream, request)) return update(stream, request);
  return withInstanceLock(stream.id, () => stream.reload().then(() => update(stream, request)));
}

async function update(stream: LogStream, request: Read): Promise<LogHistory> {
  const { rpc, block, state, address } = request;
  if (stream.coverage.isTooBusyForIndex) return { logs: [], gaps: [] };
  const done = announceScan({ chainId: rpc.chainId, progress: () => progressOf(stream, request) });
  try {
    // Logs need no old state, so a node that cannot tell whether there was code is still asked for them.
    const [code, followed] = await Promise.allSettled([state.code(address), stream.follow(rpc, block)]);
    if (code.status === "fulfilled" && code.value === "0x") return { logs: [], gaps: [] };
    if (followed.status === "rejected") throw followed.reason;
    await scanToStart(stream, request);
    return historyOf(stream, request, { reason: "It was not read." });
  } catch (error) {
    return historyOf(stream, request, { reason: withAdvice(error, rpc.chainId) });
  } finally {
    done();
  }
}

/** A configured start block is verified, because one that is too late would hide the contract's first grants. */
async function scanToStart(stream: LogStream, request: Read): Promise<void> {
  const { rpc, block, address } = request;
  const wanted = (): BlockRange => wantedRange(stream, request);
  const lacksBlocksBefore = (end: number): boolean =>
    uncovered({ from: wanted().from, to: end - 1 }, stream.coverage.ranges).length > 0;
  const scanFrom = (from: number): Promise<void> =>
    scan(
      { rpc, filter: stream.filter, tip: block, start: provenStart(stream, request) ?? 0 },
      stream,
      () => ({
        from: Math.max(from, wanted().from),
        to: block.number,
      }),
    );
  async function startAtOldestLog(): Promise<void> {
    const log = stream.oldestLog;
    if (!log || !lacksBlocksBefore(log.blockNumber)) return;
    if (!(await isCreatedIn(rpc, address, log.blockNumber, log.transactionHash))) return;
    stream.coverage.start = log.blockNumber;
    await stream.add([]);
  }

  const configured = getConfig().startBlockOf({ chainId: rpc.chainId, address }) ?? 0;
  const mayMissEarlierLogs = (): boolean => configured <= block.number && lacksBlocksBefore(configured);
  if (mayMissEarlierLogs() && (await isAtOrBeforeCreation(rpc, address, configured)))
    stream.coverage.start = configured;
  if (provenStart(stream, request) === undefined)
    stream.coverage.start = await discoverStartBlock(rpc, address, block);
  if (mayMissEarlierLogs()) await scanFrom(configured).then(startAtOldestLog);
  try {
    await scanFrom(0);
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    await startAtOldestLog();
    if (!mayMissEarlierLogs()) throw error;
    const note = `The configured start block, ${configured}, could not be confirmed as the contract's creation.`;
    throw new AmbitError(error.code, `${note} ${error.message}`, error.status);
  }
}

/** A start after the block being read cannot be right for a contract that exists there. */
function provenStart({ coverage: { start } }: LogStream, { block }: Read): number | undefined {
  return start !== undefined && start <= block.number ? start : undefined;
}

function wantedRange(stream: LogStream, request: Read): BlockRange {
  const to = request.block.number;
  const setup = stream.firstBlockOf(request.setups) ?? 0;
  return { from: Math.max(provenStart(stream, request) ?? 0, setup <= to ? setup : 0), to };
}

function isShortTopUp(stream: LogStream, request: Read): boolean {
  const wanted = wantedRange(stream, request);
  const missingRanges = uncovered(wanted, stream.coverage.ranges);
  const short = Math.min(SHORT_TOP_UP.blocks, SHORT_TOP_UP.queries * stream.width.blocks);
  return missingRanges[0]?.from !== wanted.from && sizeOf(missingRanges) <= short;
}

/** The logs read so far, with a gap for each missing range. */
function historyOf(stream: LogStream, request: Read, cause: Omit<Gap, "part">): LogHistory {
  const wanted = wantedRange(stream, request);
  const trusted = stream.isOnForkOf(request.block);
  const missingRanges = trusted ? uncovered(wanted, stream.coverage.ranges) : [wanted];
  const rest = missingRanges.slice(MAX_GAPS - 1);
  const named = rest[0]
    ? [...missingRanges.slice(0, MAX_GAPS - 1), { from: rest[0].from, to: rest.at(-1)?.to }]
    : missingRanges;
  const indexes = Object.entries(stream.coverage.indexed ?? {})
    .filter(([, { from }]) => from <= wanted.to)
    .map(([index, { from, to }]) => {
      return { index, address: request.address, fromBlock: from, toBlock: Math.min(to, wanted.to) };
    });
  return {
    ...(indexes.length > 0 && { indexes }),
    logs: trusted ? stream.logsIn({ from: 0, to: wanted.to }) : [],
    gaps: named.map(({ from, to }) => ({
      part: `history of ${stream.filter.address} in blocks ${from} to ${to}`,
      ...cause,
    })),
  };
}

function progressOf(stream: LogStream, request: Read): ScanProgress {
  const wanted = wantedRange(stream, request);
  const totalBlocks = sizeOf([wanted]);
  return {
    address: stream.filter.address,
    fromBlock: wanted.from,
    toBlock: wanted.to,
    scannedBlocks: totalBlocks - sizeOf(uncovered(wanted, stream.coverage.ranges)),
    totalBlocks,
    logs: stream.logCount,
  };
}

function within<Value>(promise: Promise<Value>, ms: number): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, undefined);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
