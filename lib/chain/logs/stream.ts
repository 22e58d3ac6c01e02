import type { Hex } from "viem";
import type { ChainLog } from "@/lib/model/chain-log";
import { logWarning } from "@/lib/monitoring/log";
import {
  type BlockRange,
  type Checkpoint,
  type Coverage,
  type LogChunk,
  loadStream,
  type StoredStream,
  saveStream,
} from "@/lib/store/log-streams";
import { fetchBlock, fetchKnownHeader, reorganised } from "../blocks";
import type { Rpc } from "../rpc";
import type { BlockRef } from "../view";
import { type LogFilter, REORG_MARGIN } from "./fetch-range";
import { RangeWidth } from "./range-width";
import { merged } from "./ranges";

const RECENT_CHECKPOINTS = 8;

/** What is known of one contract's logs for one set of events, all of it from a single fork. */
export class LogStream {
  readonly width = new RangeWidth();
  #stored: StoredStream = { coverage: { checkpoints: [], ranges: [] }, chunks: [] };
  #loading: Promise<void> | undefined;

  constructor(
    readonly id: string,
    readonly filter: LogFilter,
  ) {}

  get coverage(): Coverage {
    return this.#stored.coverage;
  }

  get logCount(): number {
    return this.#stored.chunks.reduce((sum, chunk) => sum + chunk.logs.length, 0);
  }

  load(): Promise<void> {
    this.#loading ??= loadStream(this.id, this.filter.address)
      .catch(warnOfCache)
      .then((stored) => {
        if (stored) this.#stored = stored;
      });
    return this.#loading;
  }

  /** Loads what another server instance has stored meanwhile. */
  reload(): Promise<void> {
    this.#loading = undefined;
    return this.load();
  }

  logsIn({ from, to }: BlockRange): ChainLog[] {
    return this.#stored.chunks.flatMap((chunk) =>
      chunk.from >= from && chunk.to <= to
        ? chunk.logs
        : chunk.logs.filter((log) => log.blockNumber >= from && log.blockNumber <= to),
    );
  }

  get oldestLog(): ChainLog | undefined {
    return this.#stored.chunks.find((chunk) => chunk.logs.length > 0)?.logs[0];
  }

  /** The block of the oldest known log that is one of `events`. */
  firstBlockOf(events: readonly Hex[]): number | undefined {
    if (events.length === 0) return undefined;
    for (const { logs } of this.#stored.chunks) {
      const found = logs.find(({ topics }) => events.includes(topics[0] as Hex));
      if (found) return found.blockNumber;
    }
    return undefined;
  }

  isOnForkOf(block: BlockRef): boolean {
    return this.coverage.checkpoints.some((checkpoint) => checkpoint.hash === block.hash);
  }

  /** Forgets whatever is not on the fork that `tip` belongs to. */
  async follow(rpc: Rpc, tip: BlockRef): Promise<void> {
    if (this.isOnForkOf(tip)) return;
    const isCanonical = async ({ number, hash }: Checkpoint): Promise<boolean> =>
      (await (number <= tip.number ? fetchKnownHeader : fetchBlock)(rpc, number))?.hash === hash;

    const checkpoints = [...this.coverage.checkpoints];
    async function dropForked(): Promise<void> {
      for (let top = checkpoints.at(-1); top && !(await isCanonical(top)); top = checkpoints.at(-1))
        checkpoints.pop();
    }
    // A checkpoint older than `REORG_MARGIN` lets a shallow reorg discard only recent logs, not the whole
    // history.
    const deep = tip.number - REORG_MARGIN;
    const anchorAbove = async (block = -1): Promise<BlockRef | undefined> =>
      deep > block ? fetchBlock(rpc, deep) : undefined;
    const confirm = (): Promise<[BlockRef | undefined, boolean]> =>
      Promise.all([anchorAbove(checkpoints.at(-1)?.number), isCanonical(tip)]);

    const [unforked] = await Promise.all([confirm(), dropForked()]);
    const shared = checkpoints.at(-1)?.number ?? -1;
    const forked = checkpoints.length < this.coverage.checkpoints.length;
    const [anchor, current] = forked ? await confirm() : unforked;
    if (!current) throw reorganised(tip);

    if (forked) this.#forgetAfter(shared);
    const added = (anchor ? [anchor, tip] : [tip]).map(({ number, hash }) => ({ number, hash }));
    this.coverage.checkpoints = thinCheckpoints([...checkpoints, ...added], tip);
  }

  /** Also stores any change to the coverage. `index` names the index that said where these logs are. */
  async add(chunks: LogChunk[], index?: string): Promise<void> {
    const [first] = chunks;
    if (index && first) {
      const spans = [this.coverage.indexed?.[index] ?? first, ...chunks];
      const from = Math.min(...spans.map((span) => span.from));
      const to = Math.max(...spans.map((span) => span.to));
      this.coverage.indexed = { ...this.coverage.indexed, [index]: { from, to } };
    }
    const filled = chunks.filter((chunk) => chunk.logs.length > 0);
    this.coverage.ranges = merged([...this.coverage.ranges, ...chunks]);
    this.#stored.chunks = [...this.#stored.chunks, ...filled].sort((a, b) => a.from - b.from);
    this.#stored.revision = await saveStream(this.id, this.#stored, filled).catch(warnOfCache);
  }

  #forgetAfter(block: number): void {
    const { start, ranges, checkpoints, indexed = {} } = this.coverage;
    const clipped = <Range extends BlockRange>(all: Range[]): Range[] =>
      all.filter(({ from }) => from <= block).map((range) => ({ ...range, to: Math.min(range.to, block) }));
    // Without a revision, the next save replaces all that the store holds.
    this.#stored = {
      coverage: {
        start: start !== undefined && start <= block ? start : undefined,
        ranges: clipped(ranges),
        checkpoints,
        indexed: Object.fromEntries(
          Object.entries(indexed).flatMap(([index, span]) => clipped([span]).map((kept) => [index, kept])),
        ),
      },
      chunks: clipped(this.#stored.chunks).map((chunk) => ({
        ...chunk,
        logs: chunk.logs.filter((log) => log.blockNumber <= block),
      })),
    };
  }
}

/** Keeps the newest few checkpoints, the tip, and one for each recent span of `REORG_MARGIN` blocks. */
function thinCheckpoints(checkpoints: Checkpoint[], tip: BlockRef): Checkpoint[] {
  const sorted = checkpoints.toSorted((a, b) => a.number - b.number);
  const stretch = (checkpoint?: Checkpoint): number => Math.floor((checkpoint?.number ?? -1) / REORG_MARGIN);
  const spaced = sorted.filter((checkpoint, index) => stretch(checkpoint) !== stretch(sorted[index - 1]));
  const kept = new Set([...spaced.slice(-4), ...sorted.slice(-RECENT_CHECKPOINTS)]);
  return sorted.filter((checkpoint) => kept.has(checkpoint) || checkpoint.hash === tip.hash);
}

/** The chain can still be read without the cache, only more slowly. */
function warnOfCache(error: Error): undefined {
  logWarning(`The log cache is not working: ${error.message}`);
  return undefined;
}
