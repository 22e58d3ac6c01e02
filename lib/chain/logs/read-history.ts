import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Address, getAddress, type Hex } from "viem";
import { getConfig } from "@/lib/config/config-file";
import { getSettings } from "@/lib/config/settings";
import { isAmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import type { BlockRange } from "@/lib/store/log-streams";
import { amongInstances } from "@/lib/store/postgres";
import type { StateReader } from "../pinned-state";
import type { Rpc } from "../rpc";
import { announceScan, type ScanProgress } from "../scan-progress";
import type { BlockRef, Gap, LogHistory } from "../view";
import { sizeOf, uncovered } from "./ranges";
import { scan } from "./scan";
import { discoverStartBlock } from "./start-block";
import { LogStream } from "./stream";

export interface HistoryRequest {
  rpc: Rpc;
  block: BlockRef;
  state: StateReader;
  address: Address;
  events: readonly Hex[];
  waitMs: number | undefined;
}

/** A stream is changed by one job at a time. Readers of the same block share a job. */
interface Slot {
  stream: LogStream;
  jobs: Map<Hex, Promise<LogHistory>>;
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

export async function readHistory(request: HistoryRequest): Promise<LogHistory> {
  const { rpc, block, waitMs } = request;
  const address = getAddress(request.address);
  const events = [...new Set(request.events.map((event) => event.toLowerCase() as Hex))].sort();
  if (events.length === 0) return { logs: [], gaps: [] };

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
  const job = slot.jobs.get(block.hash) ?? enqueue(key, slot, request);

  const early = await (waitMs === undefined ? job : within(job, waitMs));
  await slot.stream.load();
  if (!early && !isShortTopUp(slot.stream, request)) {
    return historyOf(slot.stream, request, { reason: "It is still being read.", pending: true });
  }
  const { logs, gaps } = early ?? (await job);
  return { logs: [...logs], gaps: [...gaps] };
}

function enqueue(key: string, slot: Slot, request: HistoryRequest): Promise<LogHistory> {
  const job = slot.last
    .then(() => updateAlone(slot.stream, request))
    .finally(() => {
      slot.jobs.delete(request.block.hash);
      if (slot.jobs.size > 0) return;
      slots.busy.delete(key);
      slots.idle.set(key, slot);
    });
  slot.last = job.then(
    () => undefined,
    () => undefined,
  );
  slot.jobs.set(request.block.hash, job);
  slots.idle.delete(key);
  slots.busy.set(key, slot);
  return job;
}

/** A long scan is left to one instance, and the others take its result from the store. */
async function updateAlone(stream: LogStream, request: HistoryRequest): Promise<LogHistory> {
  await stream.load();
  if (!getSettings().databaseUrl || isShortTopUp(stream, request)) return update(stream, request);
  return amongInstances(stream.id, () => stream.reload().then(() => update(stream, request)));
}

async function update(stream: LogStream, request: HistoryRequest): Promise<LogHistory> {
  const { rpc, block, state } = request;
  const { address } = stream.filter;
  const done = announceScan({ chainId: rpc.chainId, progress: () => progressOf(stream, request) });
  try {
    // Logs need no old state, so a node that cannot tell whether there was code is still asked for them.
    if ((await state.code(address).catch(() => undefined)) === "0x") return { logs: [], gaps: [] };
    await stream.follow(rpc, block);
    if (knownStart(stream, request) === undefined)
      stream.coverage.start = await discoverStartBlock(rpc, address, block);
    await scan(rpc, stream, wantedRange(stream, request), block);
    return { logs: stream.logsIn(wantedRange(stream, request)), gaps: [] };
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return historyOf(stream, request, { reason: error.message });
  } finally {
    done();
  }
}

/** A start after the block being read cannot be right for a contract that exists there. */
function knownStart(stream: LogStream, { rpc, block }: HistoryRequest): number | undefined {
  const configured = getConfig().startBlockOf({ chainId: rpc.chainId, address: stream.filter.address });
  return [configured, stream.coverage.start].find((start) => start !== undefined && start <= block.number);
}

function wantedRange(stream: LogStream, request: HistoryRequest): BlockRange {
  return { from: knownStart(stream, request) ?? 0, to: request.block.number };
}

function isShortTopUp(stream: LogStream, request: HistoryRequest): boolean {
  const wanted = wantedRange(stream, request);
  const holes = uncovered(wanted, stream.coverage.ranges);
  const short = Math.min(SHORT_TOP_UP.blocks, SHORT_TOP_UP.queries * stream.width.blocks);
  return holes[0]?.from !== wanted.from && sizeOf(holes) <= short;
}

/** What is known so far, with the rest named. */
function historyOf(stream: LogStream, request: HistoryRequest, cause: Omit<Gap, "part">): LogHistory {
  const wanted = wantedRange(stream, request);
  const trusted = stream.isOnForkOf(request.block);
  const holes = trusted ? uncovered(wanted, stream.coverage.ranges) : [wanted];
  const rest = holes.slice(MAX_GAPS - 1);
  const named = rest[0]
    ? [...holes.slice(0, MAX_GAPS - 1), { from: rest[0].from, to: rest.at(-1)?.to }]
    : holes;
  return {
    logs: trusted ? stream.logsIn(wanted) : [],
    gaps: named.map(({ from, to }) => ({
      part: `history of ${stream.filter.address} in blocks ${from} to ${to}`,
      ...cause,
    })),
  };
}

function progressOf(stream: LogStream, request: HistoryRequest): ScanProgress {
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
