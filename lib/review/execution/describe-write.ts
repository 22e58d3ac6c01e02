import type { AbiFunction, AbiParameter, Hex } from "viem";
import { decodeParameters } from "@/lib/abi/decode";
import { describeUntyped, describeValue } from "@/lib/abi/describe-value";
import { selectorOf } from "@/lib/abi/selectors";
import type { GetterMatch, SlotPath, StorageWrite } from "@/lib/evm/types";
import { isAddressLike, keysOf, wordsOf } from "@/lib/evm/words";
import { groupDigits } from "@/lib/model/format";
import { code, joined, type Sentence, say } from "@/lib/model/sentence";

/** One value that a write changes, as a getter or a layout shows it. */
export interface ValueChange {
  name: Sentence;
  /** Undefined where only the bytecode knows the getter. */
  type: string | undefined;
  /** Null where the getter reverts. */
  before: Hex | null;
  after: Hex | null;
}

function describeWord(word: Hex | null, type: string | undefined): Sentence {
  if (word === null) return say`no answer`;
  const param: AbiParameter = { type: type ?? "" };
  const decoded = type ? decodeParameters([param], word) : undefined;
  if (decoded) return describeValue(param, decoded.args[0]);
  return word.length === 66 ? describeUntyped(word) : [code(word)];
}

export function describeChanges(changes: ValueChange[]): Sentence {
  return joined(
    changes.map(
      ({ name, type, before, after }) =>
        say`${name} goes from ${describeWord(before, type)} to ${describeWord(after, type)}`,
    ),
    "; ",
  );
}

/** For a getter with several results, one change for each that differs. */
export function changesOfGetter(
  { data, before, after }: GetterMatch,
  fn: AbiFunction | undefined,
): ValueChange[] {
  const args = wordsOf(data, 4).map((word, index) => describeWord(word, fn?.inputs[index]?.type));
  const call = say`${fn ? code(fn.name) : say`the getter ${code(selectorOf(data))}`}${args.length > 0 ? say`(${joined(args)})` : []}`;
  const outputs = (fn?.outputs ?? []).flatMap((output) =>
    "components" in output ? output.components : [output],
  );
  const [old, now] = [wordsOf(before ?? "0x"), wordsOf(after ?? "0x")];
  const isText = outputs.length === 1 && /^(string|bytes)$|\]$/.test(outputs[0]?.type ?? "");
  if (isText || old.length !== now.length || now.length === 1)
    return [{ name: call, type: outputs.length === 1 ? outputs[0]?.type : undefined, before, after }];
  return now.flatMap((word, index) => {
    const output = outputs.length === now.length ? outputs[index] : undefined;
    const name = say`${output?.name ? code(output.name) : `value ${index + 1}`} of ${call}`;
    return word === old[index] ? [] : [{ name, type: output?.type, before: old[index] ?? null, after: word }];
  });
}

export function describeKey(key: Hex): Sentence {
  return describeWord(key, undefined);
}

function describePath({ root, steps }: SlotPath): Sentence {
  const parts = steps.flatMap(({ key, offset }) =>
    key === null
      ? say`[${groupDigits(offset)}]`
      : say`[${describeKey(key)}]${offset > 0 ? ` + ${offset}` : ""}`,
  );
  return say`slot ${BigInt(root) < 2n ** 32n ? String(BigInt(root)) : code(root)}${parts}`;
}

/** The slot, its keys and its values, with no guess at their meaning. */
export function describeSlot({
  path,
  before,
  after,
}: Pick<StorageWrite, "path" | "before" | "after">): Sentence {
  return describeChanges([{ name: describePath(path), type: undefined, before, after }]);
}

/** Whether it holds an address, or is a flag: on its own, or for an account. */
export function mayBePower(
  write: Pick<StorageWrite, "path" | "before" | "after">,
  changes: ValueChange[] = [],
): boolean {
  const isKeyed = keysOf(write.path).some((key) => key.length === 66 && isAddressLike(key));
  const values = changes.length > 0 ? changes : [{ ...write, type: undefined }];
  return values.some(({ type, before, after }) => {
    const words = [before, after].flatMap((value) => wordsOf(value ?? "0x"));
    if (type === "address" || type === "bool" || (!type && words.some(isAddressLike))) return true;
    return isKeyed && words.every((word) => BigInt(word) <= 1n);
  });
}
