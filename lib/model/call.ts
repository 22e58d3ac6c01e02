import type { Address, Hex } from "viem";

/** A whole number as decimal text, so that it stays exact in JSON. */
export type Decimal = string;

export const CALL = 0;
export const DELEGATECALL = 1;
export type Operation = typeof CALL | typeof DELEGATECALL;

/** One call of a batch. `to` is checksummed, `data` is lower case and `value` is in wei. */
export interface Call {
  to: Address;
  value: Decimal;
  data: Hex;
  operation: Operation;
}

export function callTo(to: Address, data: Hex): Call {
  return { to, value: "0", data, operation: CALL };
}
