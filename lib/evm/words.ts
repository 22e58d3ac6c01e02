import type { Hex } from "viem";
import type { Overlay, SlotPath } from "./types";

export const ZERO_WORD: Hex = `0x${"0".repeat(64)}`;

export function toWord(value: bigint): Hex {
  return `0x${value.toString(16).padStart(64, "0")}`;
}

export function lower(hex: Hex): Hex {
  return hex.toLowerCase() as Hex;
}

/** The whole words of `data` from byte `start` on. */
export function wordsOf(data: Hex, start: number = 0): Hex[] {
  return (data.slice(2 + 2 * start).match(/.{64}/g) ?? []).map((word): Hex => `0x${word}`);
}

/** Too large for an amount, and no larger than an address. */
export function isAddressLike(word: Hex): boolean {
  const value = BigInt(word);
  return value >= 1n << 132n && value < (1n << 160n) - 1n;
}

export function keysOf({ steps }: SlotPath): Hex[] {
  return steps.flatMap(({ key }) => key ?? []);
}

export function mergeOverlays(under: Overlay, over: Overlay): Overlay {
  const merged = { ...under };
  for (const [address, account] of Object.entries(over) as [Hex, Overlay[Hex]][]) {
    const earlier = under[address];
    merged[address] = { ...earlier, ...account, storage: { ...earlier?.storage, ...account.storage } };
  }
  return merged;
}
