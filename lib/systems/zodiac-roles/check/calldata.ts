import type { Hex } from "viem";
import { add, Revert } from "./halt";

const CUT_SHORT = "the calldata ends before a value that the condition reads";

export const sizeOf = (data: Hex): bigint => BigInt((data.length - 2) / 2);

/** The digits of a slice. Solidity's own bounds check reverts without an error. */
export function digitsAt(data: Hex, start: bigint, size: bigint): string {
  const end = add(start, size);
  if (end > sizeOf(data)) throw new Revert(undefined, CUT_SHORT);
  return data.slice(2 + 2 * Number(start), 2 + 2 * Number(end));
}

export function wordAt(data: Hex, start: bigint): bigint {
  if (add(start, 32n) > sizeOf(data)) throw new Revert("CalldataOutOfBounds", CUT_SHORT);
  const from = 2 + 2 * Number(start);
  return BigInt(`0x${data.slice(from, from + 64)}`);
}

/** Missing bytes count as zero, as in a conversion to bytes4. */
export const paddedSelector = (data: Hex): Hex => data.slice(0, 10).padEnd(10, "0") as Hex;
