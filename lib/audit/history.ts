import { type Address, getAddress, type Hex, isAddress, keccak256, stringToBytes, stringToHex } from "viem";
import { fetchBlock } from "@/lib/chain/blocks";
import { openView } from "@/lib/chain/open-view";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView, Gap } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { findChanges } from "@/lib/inspect/find-changes";
import { readContract } from "@/lib/inspect/read-contract";
import { routineOf } from "@/lib/inspect/system-hooks";
import { heavyWork } from "@/lib/load/heavy-work";
import type { ChainLog } from "@/lib/model/chain-log";
import type { Change } from "@/lib/model/diff";
import { isAmbitError } from "@/lib/model/errors";
import type { Fact } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import type { Sentence } from "@/lib/model/sentence";
import { changeLogs, describeLog, historySubject } from "./history-events";

export interface HistoryEntry {
  block: number;
  /** Unix seconds. */
  time: number;
  /** Set for changes that emitted no known event: they happened after this block, and no later than `block`. */
  after?: number;
  transactions: { hash: Hex; from: Address | null }[];
  changes: Change[];
  /** In place of `changes`, when the state around the block could not be read. */
  events?: Sentence[];
}

export interface History {
  /** Newest first. */
  entries: HistoryEntry[];
  /** The next page's `until`. */
  next?: number;
  gaps: Gap[];
}

export interface HistoryOptions {
  /** An address, a label or a role's name. */
  filter?: string;
  /** The latest block to include. Unlike a past view, it works on a node without old state. */
  until?: number;
  /** In place of `CALLS_PER_PAGE`. */
  maxCalls?: number;
  /** In place of `BLOCKS_PER_PAGE`. */
  maxBlocks?: number;
}

const BLOCKS_PER_PAGE = 10;
/** Each block on a page takes two whole readings, so a large contract gets shorter pages. */
const FACTS_PER_PAGE = 100_000;
/** The same for a contract whose reading takes many getters, such as an engine with a hundred policies. */
const CALLS_PER_PAGE = 5_000;
const EVENTS_SHOWN = 50;

/** The hex strings to search logs for, given an address, a label or a role's name. */
function needlesFor(chainId: number, text: string): string[] {
  if (isAddress(text, { strict: false }) || /^0x[0-9a-f]{8,}$/i.test(text))
    return [text.slice(2).toLowerCase()];
  const config = getConfig();
  const labelled = config
    .labelled(chainId)
    .filter((address) => config.labelOf({ chainId, address })?.toLowerCase().includes(text.toLowerCase()));
  const roles = [text, text.toUpperCase()].flatMap((name) => [
    keccak256(stringToBytes(name)),
    `${stringToHex(name)}00`,
  ]);
  return [...labelled, ...roles].map((hex) => hex.slice(2).toLowerCase());
}

async function transactionsIn(chainId: number, logs: ChainLog[]): Promise<HistoryEntry["transactions"]> {
  const hashes = [...new Set(logs.flatMap(({ transactionHash }) => transactionHash ?? []))];
  return Promise.all(
    hashes.map(async (hash) => {
      const transaction = await rpcFor(chainId).request<{ from: Address } | null>(
        "eth_getTransactionByHash",
        [hash],
      );
      return { hash, from: transaction && getAddress(transaction.from) };
    }),
  );
}

/**
 * One page of history. It diffs the facts around each block with an event, and between those blocks, so it
 * needs no system-specific code.
 */
export function readHistoryPage(
  view: ChainView,
  address: Address,
  options: HistoryOptions = {},
): Promise<History> {
  return heavyWork(() => readPage(view, address, options));
}

async function readPage(
  view: ChainView,
  address: Address,
  {
    filter = "",
    until = view.block.number,
    maxCalls = CALLS_PER_PAGE,
    maxBlocks = BLOCKS_PER_PAGE,
  }: HistoryOptions,
): Promise<History> {
  const { chainId } = view;
  const { reading, calls, logs, gaps } = await changeLogs(view, address);
  const needles = filter === "" ? undefined : needlesFor(chainId, filter);
  const mentions = (text: string): boolean =>
    needles?.some((needle) => text.toLowerCase().includes(needle)) ?? true;
  const blocks = [
    ...groupBy(
      logs.filter(
        ({ topics, data, blockNumber }) => blockNumber <= until && mentions(topics.join("") + data),
      ),
      ({ blockNumber }) => blockNumber,
    ),
  ].reverse();
  const length = Math.min(maxBlocks, FACTS_PER_PAGE / reading.facts.length, maxCalls / calls);
  const page = blocks.slice(0, Math.ceil(length));

  const missing = new Map<number, string>();
  const read = new Map<number, Promise<Fact[] | undefined>>([
    [view.block.number, Promise.resolve(reading.gaps.length > 0 ? undefined : reading.facts)],
  ]);
  async function readAt(block: number): Promise<Fact[] | undefined> {
    try {
      const then = await readContract(
        await openView(chainId, { block, subject: historySubject(address) }),
        address,
      );
      // Before initialization a contract has no events, which its reader would report as a gap.
      if (then.gaps[0] && (then.unread.length > 0 || block >= (logs[0]?.blockNumber ?? 0)))
        missing.set(block, then.gaps[0].reason);
      return missing.has(block) ? undefined : then.facts;
    } catch (error) {
      if (!isAmbitError(error)) throw error;
      missing.set(block, error.message);
      return undefined;
    }
  }
  async function changesBetween(from: number, to: number): Promise<Change[] | undefined> {
    const [before, after] = await Promise.all(
      [from, to].map((block) => read.get(block) ?? read.set(block, readAt(block)).get(block)),
    );
    return before && after && findChanges(before, after).filter((change) => mentions(JSON.stringify(change)));
  }
  const timeOf = async (block: number): Promise<number> =>
    (await fetchBlock(rpcFor(chainId), block))?.timestamp ?? 0;

  async function quietEntry(after: number, block: number): Promise<HistoryEntry[]> {
    const all = needles || after === block ? [] : ((await changesBetween(after, block)) ?? []);
    const changes = all.filter((change) => routineOf(change, []) !== "balance");
    return changes.length > 0 ? [{ block, after, time: await timeOf(block), transactions: [], changes }] : [];
  }
  const entries = await Promise.all(
    page.map(async ([block, own], index): Promise<HistoryEntry[]> => {
      const [since, changes, time, transactions] = await Promise.all([
        quietEntry(block, index === 0 ? Math.min(until, view.block.number) : (page[index - 1]?.[0] ?? 0) - 1),
        changesBetween(Math.max(0, block - 1), block),
        timeOf(block),
        transactionsIn(chainId, own),
      ]);
      if (changes?.length === 0) return since;
      return [
        ...since,
        {
          block,
          time,
          transactions,
          changes: changes ?? [],
          ...(!changes && { events: own.slice(0, EVENTS_SHOWN).map(describeLog) }),
        },
      ];
    }),
  );
  const [reason] = missing.values();
  const lacking = reason
    ? [
        {
          part: `the state at blocks ${[...missing.keys()].sort((left, right) => left - right).join(", ")}`,
          reason: `Their first ${EVENTS_SHOWN} events are shown instead of what changed. ${reason}`,
        },
      ]
    : [];
  const oldest = page.at(-1)?.[0] ?? 0;
  return {
    entries: entries.flat(),
    next: blocks.length > page.length ? oldest - 1 : undefined,
    gaps: [...gaps, ...lacking],
  };
}
