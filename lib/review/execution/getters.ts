import type { AbiFunction, Address, Hex } from "viem";
import { runTask } from "@/lib/evm/run-task";
import type { GetterSearch, SlotGetters, StorageWrite } from "@/lib/evm/types";
import { wordsOf } from "@/lib/evm/words";
import { groupBy } from "@/lib/model/group-by";
import { assetGettersOf, selectorOfGetter } from "./asset-reads";
import type { CheckedRun } from "./local-run";

const MOST_HINTS = 3;

/** The accounts whose code ran on the contract's storage, and those in `also`. */
export function codesRunBy({ trace }: CheckedRun, contract: Address, also: Address[] = []): Address[] {
  const ran = trace.frames.filter(
    ({ to, kind, isForwarded }) => to === contract && (kind !== "delegatecall" || isForwarded),
  );
  return [...new Set([...ran.map(({ code }) => code), ...also])];
}

interface Wanted {
  gettersOf(contract: Address): Map<Hex, AbiFunction>;
  /** A proxy's implementations, which may not have run. */
  implementationsOf(contract: Address): Address[];
  /** A write that needs no getter, unless its contract is a token. */
  isAccountedFor(write: StorageWrite): boolean;
}

const assetGettersByRun = new WeakMap<CheckedRun, ReturnType<typeof assetGettersOf>>();

/** It needs only the run, so it can be started while the contracts are still being read. */
export function assetGettersOfWritten(run: CheckedRun): ReturnType<typeof assetGettersOf> {
  const found =
    assetGettersByRun.get(run) ??
    assetGettersOf(run, [...new Set(run.writes.map(({ contract }) => contract))]);
  assetGettersByRun.set(run, found);
  return found;
}

/** The getters that show each write. */
export async function findGetters(run: CheckedRun, wanted: Wanted): Promise<Map<StorageWrite, SlotGetters>> {
  const byContract = groupBy(run.writes, ({ contract }) => contract);
  const assetGetters = await assetGettersOfWritten(run);
  const groups = [...byContract].flatMap(([contract, all]) => {
    const preferred = (assetGetters.get(contract) ?? []).map(selectorOfGetter);
    const writes = preferred.length > 0 ? all : all.filter((write) => !wanted.isAccountedFor(write));
    return writes.length > 0 ? [{ contract, preferred, writes }] : [];
  });
  // Tokens come first, so that the limit on trials never costs a balance its getter.
  groups.sort((left, right) => right.preferred.length - left.preferred.length);
  const searches = groups.map(
    ({ contract, preferred, writes }): GetterSearch => ({
      contract,
      preferred,
      codes: codesRunBy(run, contract, wanted.implementationsOf(contract)),
      arities: Object.fromEntries(
        [...wanted.gettersOf(contract)].map(([selector, fn]) => [selector, fn.inputs.length]),
      ),
      writes: writes.map((write) => ({
        ...write,
        hints: wordsOf(run.trace.frames[write.frames[0] ?? 0]?.input ?? "0x", 4).slice(0, MOST_HINTS),
      })),
    }),
  );
  if (searches.length === 0) return new Map();
  const { node, environment } = run.step;
  const found = await runTask(node, "findGetters", { overlay: run.after, environment, searches });
  return new Map(
    groups.flatMap(({ writes }, group) =>
      writes.map((write, index) => [write, found[group]?.[index] as SlotGetters]),
    ),
  );
}
