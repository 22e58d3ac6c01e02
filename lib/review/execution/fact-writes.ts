import type { Address, Hex } from "viem";
import type { Frame, StorageWrite } from "@/lib/evm/types";
import { isAddressLike, keysOf } from "@/lib/evm/words";
import { hasOnlyGenericSystems } from "@/lib/inspect/powers";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Sentence } from "@/lib/model/sentence";
import { type Comparison, effectOf } from "../effects";
import { runsForeignCode } from "./frames";

/** What a contract's systems can say about the writes to it. */
export interface SystemAccount {
  /** A system's words for the call that runs in a frame. */
  explainFrame(index: number): Sentence | undefined;
  /** Undefined unless a system accounts for the write. */
  explainWrite(write: StorageWrite): Sentence | undefined;
  /** A changed fact states the value that the write sets. */
  isInChanges(write: StorageWrite): boolean;
  /** Some fact changed, and the changes name each address in the write. */
  changesName(write: StorageWrite): boolean;
}

function addressesIn({ path, after }: StorageWrite): string[] {
  return [...keysOf(path), after]
    .filter((word: Hex) => word.length === 66 && isAddressLike(word))
    .map((word) => word.slice(26));
}

/**
 * A system accounts for a write that one of its known functions makes in the contract's own code, provided that
 * each address in the write is in the call or the facts. Otherwise the changed facts must name those addresses.
 */
export function systemAccountOf(contract: Address, comparison: Comparison, frames: Frame[]): SystemAccount {
  const { before, after } = comparison;
  const systems = [...systemsIn(after), ...systemsIn(before)].map(({ system }) => system);
  const { changes } = effectOf(comparison);
  const changed = changes.map((change) => ({ change, json: JSON.stringify(change).toLowerCase() }));
  let state: string | undefined;
  const sentences = new Map<number, Sentence | undefined>();

  function isInState(address: string): boolean {
    state ??= JSON.stringify([contract, before.systems, after.systems]).toLowerCase();
    return state.includes(address);
  }

  function explainFrame(index: number): Sentence | undefined {
    const frame = frames[index];
    if (frame && !sentences.has(index) && !runsForeignCode(frames, index))
      sentences.set(index, systems.map((system) => system.explain(contract, frame.input)).find(Boolean));
    return sentences.get(index);
  }

  function explainWrite(write: StorageWrite): Sentence | undefined {
    const addresses = addressesIn(write);
    const inCalls = write.frames
      .map((index) => `${frames[index]?.input} ${frames[index]?.from}`.toLowerCase())
      .join();
    const explained = write.frames.map(explainFrame);
    // A stored address that no fact has, such as a pending owner without a getter, must not pass unseen.
    // The lists that a vendor's own contract keeps per account are spelled out by its sentence.
    const isListEntry = keysOf(write.path).length > 0 && !hasOnlyGenericSystems(after);
    const isValueKnown = !isAddressLike(write.after) || isListEntry || isInState(write.after.slice(26));
    if (
      explained.every(Boolean) &&
      isValueKnown &&
      addresses.every((address) => inCalls.includes(address) || isInState(address))
    )
      return explained.at(-1);
    const naming =
      addresses.length > 0 &&
      changed.find(({ json }) => addresses.every((address) => json.includes(address)));
    // A second variable that is set to the new owner is no part of the change of owner.
    return naming && keysOf(write.path).length > 0
      ? (naming.change.after ?? naming.change.before)?.text
      : undefined;
  }

  function isInChanges({ before, after }: StorageWrite): boolean {
    const value = BigInt(after) === 0n ? before : after;
    const spelling = isAddressLike(value)
      ? new RegExp(value.slice(26))
      : new RegExp(`[":]${BigInt(value)}[",}]`);
    return changed.some(({ json }) => spelling.test(json));
  }

  function changesName(write: StorageWrite): boolean {
    const isNamed = (address: string): boolean => changed.some(({ json }) => json.includes(address));
    return changed.length > 0 && addressesIn(write).every(isNamed);
  }

  return { explainFrame, explainWrite, isInChanges, changesName };
}
