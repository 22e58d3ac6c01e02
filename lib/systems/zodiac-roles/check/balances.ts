import { type Hex, zeroHash } from "viem";
import { accrue, overflows } from "../allowance";
import type { RolesState } from "../state";
import { Revert } from "./halt";

/** What each allowance has left. Never changed in place, so a failed branch spends nothing. */
export type Balances = ReadonlyMap<Hex, bigint>;

export function openingBalance(state: RolesState, key: Hex): bigint {
  const allowance = state.allowances.find((each) => each.key === key);
  if (!allowance) return 0n;
  if (overflows(allowance, BigInt(state.now)))
    throw new Revert("Panic", "the refill of an allowance that the condition names overflows");
  return accrue(allowance, state.now).balance;
}

/** A condition loads all of its allowances, used or not, except that it mistakes the zero key for loaded. */
export function withAllowances(state: RolesState, balances: Balances, keys: readonly Hex[]): Balances {
  const missing = keys.filter((key) => key !== zeroHash && !balances.has(key));
  if (missing.length === 0) return balances;
  return new Map([...balances, ...missing.map((key) => [key, openingBalance(state, key)] as const)]);
}
