import type { Hex } from "viem";
import type { SlotPath, StorageWrite } from "@/lib/evm/types";
import { toWord } from "@/lib/evm/words";
import type { StorageLayout } from "@/lib/explorers/storage-layout";
import { code, type Sentence, say } from "@/lib/model/sentence";
import { describeKey, type ValueChange } from "./describe-write";

type Variable = StorageLayout["storage"][number];

/** A variable, member or element that lies in the slot. `offset` counts bytes from the right. */
interface Place {
  name: Sentence;
  type: string;
  offset: number;
}

const DEEPEST_STRUCT = 8;

function sizeOf(layout: StorageLayout, type: string): bigint {
  return BigInt(layout.types?.[type]?.numberOfBytes ?? 32);
}

function slotsOf(layout: StorageLayout, type: string): bigint {
  return (sizeOf(layout, type) + 31n) / 32n || 1n;
}

function inVariables(
  layout: StorageLayout,
  variables: Variable[],
  slot: bigint,
  prefix: Sentence,
  depth: number,
): Place[] {
  return variables.flatMap(({ label, slot: start, type, offset }) => {
    const inside = slot - BigInt(start);
    if (inside < 0n || inside >= slotsOf(layout, type)) return [];
    return inValue(layout, { name: say`${prefix}${code(label)}`, type, offset }, inside, depth);
  });
}

/** What lies `slot` slots into a value. */
function inValue(layout: StorageLayout, place: Place, slot: bigint, depth: number = 0): Place[] {
  const members = layout.types?.[place.type]?.members;
  if (members && depth < DEEPEST_STRUCT)
    return inVariables(layout, members, slot, say`${place.name}.`, depth + 1);
  return slot === 0n && slotsOf(layout, place.type) === 1n ? [place] : [];
}

function placesAt(layout: StorageLayout, { root, steps }: SlotPath): Place[] {
  let places = inVariables(layout, layout.storage, BigInt(root), [], 0);
  for (const { key, offset } of steps)
    places = places.flatMap(({ name, type }) => {
      const { value, base } = layout.types?.[type] ?? {};
      if (key !== null && value)
        return inValue(
          layout,
          { name: say`${name}[${describeKey(key)}]`, type: value, offset: 0 },
          BigInt(offset),
        );
      // Elements that share a slot are not told apart.
      if (key !== null || !base || sizeOf(layout, base) <= 16n) return [];
      const width = slotsOf(layout, base);
      return inValue(
        layout,
        { name: say`${name}[${String(BigInt(offset) / width)}]`, type: base, offset: 0 },
        BigInt(offset) % width,
      );
    });
  return places;
}

/** The changed variables by a verified layout. Empty unless they account for every bit that changed. */
export function changesByLayout(
  layout: StorageLayout,
  write: Pick<StorageWrite, "path" | "before" | "after">,
): ValueChange[] {
  let unaccounted = BigInt(write.before) ^ BigInt(write.after);
  const changes = placesAt(layout, write.path).flatMap(({ name, type, offset }): ValueChange[] => {
    const [mask, shift] = [(1n << (8n * sizeOf(layout, type))) - 1n, 8n * BigInt(offset)];
    const [before, after] = [write.before, write.after].map((word) =>
      toWord((BigInt(word) >> shift) & mask),
    ) as [Hex, Hex];
    unaccounted &= ~(mask << shift);
    const label = (layout.types?.[type]?.label ?? "").replace(/^(contract |address ).*/, "address");
    return before === after
      ? []
      : [{ name, type: /^(address|bool|uint\d+)$/.test(label) ? label : undefined, before, after }];
  });
  return unaccounted === 0n ? changes : [];
}
