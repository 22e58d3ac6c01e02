// reth and other nodes answer a query over pruned receipts with an empty list and no error. They keep every
// header, so pruning shows as a block with a non-empty bloom filter for which the node returns no logs.
import { LRUCache } from "lru-cache";
import { numberToHex } from "viem";
import { singleton } from "@/lib/model/singleton";
import { fetchHeader } from "../blocks";
import type { Rpc } from "../rpc";
import { isHistoryPruned, isRpcError, RpcError } from "../rpc-error";
import type { BlockRef } from "../view";

interface Probe {
  /** The node has the logs of this block and all later ones. 0 if no pruning was found. */
  keptFrom: number;
  tip: number;
}

const PROBE_LIFETIME_MS = 10 * 60_000;
/** reth keeps the deposit contract's receipts, so a single block can pass by chance. */
const BLOCKS_PER_SAMPLE = 3;

const probes = singleton(
  "receipt-probes",
  () =>
    new LRUCache<string, Probe, () => Promise<Probe>>({
      max: 10_000,
      ttl: PROBE_LIFETIME_MS,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => context(),
    }),
);

/** Throws unless the endpoint has the logs from block `from` on. `firstLog` is the block of the oldest that it gave. */
export async function assertLogsKept(
  endpoint: Rpc,
  { tip, start }: { tip: BlockRef; start: number },
  from: number,
  firstLog = Number.POSITIVE_INFINITY,
): Promise<void> {
  // Pruning takes the oldest blocks first, so a log proves that its block and all later ones are there.
  if (firstLog <= from) return;
  const keptFrom = Math.min(firstLog, await logsKeptFrom(endpoint, tip, start));
  if (from >= keptFrom) return;
  const detail = `no logs for old blocks that have some, so its receipts before about block ${keptFrom} are pruned.`;
  throw Object.assign(new RpcError("refused", detail, 4444), { keptFrom });
}

/** The oldest block worth asking for, if the error says. */
export function firstKeptBlock(error: RpcError): number | undefined {
  return "keptFrom" in error ? Number(error.keptFrom) : undefined;
}

/** The first block from which the endpoint has all logs, or 0 if it lacks none from `start` on. */
export async function logsKeptFrom(endpoint: Rpc, tip: BlockRef, start = 0): Promise<number> {
  const probe = await probes.forceFetch(`${endpoint.id} ${start}`, {
    context: async () => ({ keptFrom: await findKeptFrom(endpoint, tip, start), tip: tip.number }),
  });
  // A node that keeps a fixed number of blocks has pruned more since.
  return probe.keptFrom && Math.min(tip.number, probe.keptFrom + Math.max(0, tip.number - probe.tip));
}

async function findKeptFrom(rpc: Rpc, tip: BlockRef, start: number): Promise<number> {
  const runFrom = (block: number): number[] =>
    Array.from({ length: BLOCKS_PER_SAMPLE }, (_, offset) => block + offset).filter(
      (each) => each <= tip.number,
    );
  const oldest = await sample(rpc, start > 0 ? runFrom(start) : spreadOver(tip.number));
  if (!oldest && start > 0) return logsKeptFrom(rpc, tip);
  if (oldest?.pruned === undefined) return 0;

  let [low, high] = [oldest.pruned, tip.number];
  while (high - low > Math.max(1, (tip.number - high) / 16)) {
    const middle = Math.floor((low + high) / 2);
    const found = await sample(rpc, runFrom(middle));
    // Blocks without logs prove nothing, and so count as pruned.
    if (found && found.pruned === undefined) high = Math.min(found.oldest, high - 1);
    else low = middle;
  }
  return high;
}

/** Ascending: closely at the start of the chain, and then evenly. */
function spreadOver(tip: number): number[] {
  const blocks = Array.from({ length: 7 }, (_, index) => Math.ceil((tip * (index + 1)) / 8));
  for (let block = 1; block < tip; block *= block < 64 ? 2 : 4) blocks.push(block);
  return [...new Set(blocks)].sort((a, b) => a - b);
}

/** Tries the oldest few of `blocks` that have logs. Undefined if none has, or the node would not say. */
async function sample(rpc: Rpc, blocks: number[]): Promise<{ oldest: number; pruned?: number } | undefined> {
  const headers = await Promise.all(blocks.map((block) => fetchHeader(rpc, block).catch(unlessUnavailable)));
  const withLogs = headers
    .flatMap((header) => (header && /[1-9a-f]/i.test(header.logsBloom ?? "") ? [header.number] : []))
    .slice(0, BLOCKS_PER_SAMPLE);
  const answers = await Promise.all(withLogs.map((block) => hasLogs(rpc, block)));
  const oldest = withLogs.find((_, index) => answers[index] !== undefined);
  return oldest === undefined
    ? undefined
    : { oldest, pruned: withLogs.findLast((_, index) => answers[index] === false) };
}

async function hasLogs(rpc: Rpc, block: number): Promise<boolean | undefined> {
  const number = numberToHex(block);
  const isFilled = (list: unknown): boolean => Array.isArray(list) && list.length > 0;
  try {
    return isFilled(await rpc.request("eth_getLogs", [{ fromBlock: number, toBlock: number }]));
  } catch (error) {
    // A node that refuses pruned ranges needs no probe. Others refuse any query that names no address.
    if (isHistoryPruned(error)) return undefined;
    unlessUnavailable(error);
    return rpc.request("eth_getBlockReceipts", [number]).then(isFilled, unlessUnavailable);
  }
}

/**
 * A rejected request is inconclusive. An outage or a rate limit is rethrown, so that the probe runs again
 * later.
 */
function unlessUnavailable(error: unknown): undefined {
  if (isRpcError(error) && ["refused", "too-large"].includes(error.failure)) return undefined;
  throw error;
}
