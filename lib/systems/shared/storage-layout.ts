import { concat, type Hex, keccak256, numberToHex, stringToBytes } from "viem";

export function wordOf(value: bigint): Hex {
  return numberToHex(value, { size: 32 });
}

/** The slot of a mapping's entry. */
export function entrySlot(mapping: bigint, key: bigint): bigint {
  return BigInt(keccak256(concat([wordOf(key), wordOf(mapping)])));
}

/** Where an ERC-7201 namespace starts. */
export function namespaceSlot(id: string): bigint {
  return BigInt(keccak256(wordOf(BigInt(keccak256(stringToBytes(id))) - 1n))) & ~0xffn;
}

export function slotsBelow(count: number): bigint[] {
  return Array.from({ length: count }, (_, slot) => BigInt(slot));
}
