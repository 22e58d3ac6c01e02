import type { Address } from "viem";
import { type HistoryEntry, readHistoryPage } from "@/lib/audit/history";
import { changeLogs } from "@/lib/audit/history-events";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { groupBy } from "@/lib/model/group-by";
import { fromEach, gather, type Named, nameOf, type Organisation, type Part } from "./read";

export interface RecentChange extends HistoryEntry {
  contract: Address;
  /** How many changes there were, of which `changes` has the first few. */
  total: number;
}

/** Each takes two readings of a contract. */
export const CHANGES_PER_CHAIN = 6;
const CHANGES_SHOWN = 3;

/** The latest blocks of each chain in which a pinned contract announced a change, newest first. */
export async function recentChanges(organisation: Organisation): Promise<Part<Named<RecentChange>>> {
  const blocks = await fromEach(organisation, "the history", async (contract) => {
    const { logs, gaps } = await changeLogs(contract.view, contract.pin.address);
    const latest = [...new Set(logs.map(({ blockNumber }) => blockNumber))].slice(-CHANGES_PER_CHAIN);
    return { items: latest.map((block) => ({ contract, block })), gaps };
  });
  const newest = [...groupBy(blocks.items, ({ contract }) => contract.view).values()].flatMap((own) =>
    own.sort((left, right) => right.block - left.block).slice(0, CHANGES_PER_CHAIN),
  );
  const read = await gather(
    groupBy(newest, ({ contract }) => contract),
    ([{ pin }]) => `the history of ${nameOf(pin)}`,
    async ([{ pin, view }, { length }]) => {
      const { entries, gaps } = await readHistoryPage(view, pin.address, { maxBlocks: length });
      const shown = entries.map((entry) => ({
        ...entry,
        contract: pin.address,
        total: entry.events?.length ?? entry.changes.length,
        changes: entry.changes.slice(0, CHANGES_SHOWN),
        events: entry.events?.slice(0, CHANGES_SHOWN),
      }));
      const names = await resolveNames(view, shown, [pin.address]);
      const isNew = (gap: (typeof gaps)[number]): boolean =>
        !blocks.gaps.some(({ part }) => part === gap.part);
      return { items: shown.map((entry) => ({ ...entry, names })), gaps: gaps.filter(isNew) };
    },
  );
  return {
    items: read.items.sort((left, right) => right.time - left.time || right.block - left.block),
    gaps: [...blocks.gaps, ...read.gaps],
  };
}
