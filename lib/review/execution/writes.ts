import type { AbiFunction, Address, Hex } from "viem";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import type { SlotGetters, StorageWrite } from "@/lib/evm/types";
import { isAddressLike, toWord, wordsOf } from "@/lib/evm/words";
import type { StorageLayout } from "@/lib/explorers/storage-layout";
import type { System } from "@/lib/kernel/system";
import { type Sentence, say } from "@/lib/model/sentence";
import { type AssetRead, assetReadIn } from "./asset-reads";
import {
  changesOfGetter,
  describeChanges,
  describeSlot,
  mayBePower,
  type ValueChange,
} from "./describe-write";
import type { SystemAccount } from "./fact-writes";
import { ancestry, enclosingCall } from "./frames";
import { changesByLayout } from "./layouts";
import type { CheckedRun } from "./local-run";
import type { Transfer, Write, WriteKind } from "./types";

/** What is known about a contract that was written to. */
export interface WrittenContract {
  isCreated: boolean;
  systems: System[];
  account: SystemAccount;
  /** The account that another contract gives of a write, if it keeps its records here. */
  explainAsStore: SystemAccount["explainWrite"];
  getters: Map<Hex, AbiFunction>;
  layouts: StorageLayout[];
}

/** The token getters that show the whole of a write. A proxy's implementation changes their answers too, and is no asset. */
export function assetReadsOf(write: StorageWrite, found: SlotGetters | undefined): AssetRead[] {
  const reads = (found?.getters ?? []).flatMap(({ data }) => assetReadIn(write.contract, data) ?? []);
  const isCode = write.path.steps.length === 0 && [write.before, write.after].some(isAddressLike);
  return found?.isWhole && !isCode ? reads : [];
}

/** Tells whether a write lies in a call that moves assets, on a contract that takes part in the movement. */
function movementTest(
  run: CheckedRun,
  moving: number[],
  transfers: Transfer[],
  actors: Set<Address>,
): (write: StorageWrite) => boolean {
  const { frames } = run.trace;
  const involved = new Set<string>();
  const parties = transfers.flatMap(({ from, to }) => [from, to]).filter((party) => !actors.has(party));
  const calls = new Set(moving.map((frame) => enclosingCall(frames, frame, actors)));
  for (const frame of new Set(moving))
    for (const at of ancestry(frames, frame)) involved.add(frames[at]?.to ?? "");
  for (const party of parties) involved.add(party);
  return ({ contract, frames: writers }) =>
    involved.has(contract) &&
    !actors.has(contract) &&
    writers.every((frame) => calls.has(enclosingCall(frames, frame, actors)));
}

/** Gives each write the best account that there is of it. */
export function classifyWrites(
  run: CheckedRun,
  contracts: Map<Address, WrittenContract>,
  found: Map<StorageWrite, SlotGetters>,
  transfers: Transfer[],
  actors: Set<Address>,
): Write[] {
  const { frames, ether } = run.trace;
  const moved = new Set<string>(transfers.map(({ token }) => token));
  const amounts = new Set(transfers.map(({ amount }) => toWord(BigInt(amount))));
  const assetReads = new Map(run.writes.map((write) => [write, assetReadsOf(write, found.get(write))]));
  const moving = run.writes.filter((write) =>
    assetReads.get(write)?.some(({ getter }) => /^(balance|owner)/.test(getter)),
  );
  const isInMovement = movementTest(
    run,
    [...moving.flatMap((write) => write.frames), ...ether.map(({ frame }) => frame)],
    transfers,
    actors,
  );

  /** A number that the caller passed in was set, not counted. */
  function isFromCalldata(write: StorageWrite, changes: ValueChange[]): boolean {
    const passed = write.frames.flatMap((index) => wordsOf(frames[index]?.input ?? "0x", 4));
    return changes.some(
      ({ after }) => after && BigInt(after) > 1n && passed.includes(after) && !amounts.has(after),
    );
  }

  function classify(write: StorageWrite): { kind: WriteKind; text: Sentence; changes: ValueChange[] } {
    const { isCreated, systems, account, explainAsStore, getters, layouts } = contracts.get(
      write.contract,
    ) as WrittenContract;
    const { getters: matches = [], isWhole = false } = found.get(write) ?? {};
    const named = matches.filter(({ data }) => getters.has(selectorOf(data)));
    const byGetters = (named.length > 0 ? named : matches).flatMap((match) =>
      changesOfGetter(match, getters.get(selectorOf(match.data))),
    );
    const isNamed =
      isWhole &&
      named.length > 0 &&
      (named.length === matches.length || named.some(({ after }) => after === write.after));
    const byLayout = isNamed
      ? []
      : (layouts.map((layout) => changesByLayout(layout, write)).find(({ length }) => length > 0) ?? []);
    const changes = byLayout.length > 0 ? byLayout : byGetters;
    const isShown = isNamed || byLayout.length > 0;
    const partly =
      changes.length > 0
        ? say`${describeSlot(write)}, so that ${describeChanges(changes)}`
        : describeSlot(write);
    const text = isShown ? describeChanges(changes) : partly;

    const reads = assetReads.get(write) ?? [];
    if (reads.some(({ getter }) => getter !== "supply" || moved.has(write.contract)))
      return { kind: "asset", text, changes };
    if (isCreated) return { kind: "setup", text, changes };
    const isOfSystem = matches.map(({ data }) =>
      systems.some(({ abi }) => functionsBySelector(abi).has(selectorOf(data))),
    );
    // A variable with a getter of its own, which no system reads, is a side effect of the known call.
    const isSideEffect = write.path.steps.length === 0 && isOfSystem.length > 0 && !isOfSystem.includes(true);
    const byOwnSystem = isSideEffect && !account.isInChanges(write) ? undefined : account.explainWrite(write);
    const bySystem = byOwnSystem ?? explainAsStore(write);
    if (bySystem)
      return {
        kind: "fact",
        text: isShown ? text : say`${describeSlot(write)}, as part of: ${bySystem}`,
        changes,
      };
    if (isShown && isOfSystem.includes(true) && account.isInChanges(write))
      return { kind: "fact", text, changes };
    if (!isShown) return { kind: "unexplained", text, changes };
    const isCounter = named.some(({ data }) => /nonce/i.test(getters.get(selectorOf(data))?.name ?? ""));
    const isRoutine =
      isInMovement(write) && (isCounter || !mayBePower(write, changes)) && !isFromCalldata(write, changes);
    return { kind: isRoutine ? "bookkeeping" : "setting", text, changes };
  }

  return run.writes.map((write) => {
    const { contract, slot, before, after } = write;
    const { kind, text, changes } = classify(write);
    return { contract, slot, before, after, kind, mayBePower: mayBePower(write, changes), text };
  });
}
