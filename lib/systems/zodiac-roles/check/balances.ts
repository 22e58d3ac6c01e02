import { type Hex, zeroHash } from "viem";
import { accrue, MAX_UINT128 } from "../allowance";
import type { Allowance, RolesState } from "../state";
import { Revert } from "./halt";

/** What each allowance has left. Never changed in place, so a failed branch spends nothing. */
export type Balances = ReadonlyMap<Hex, bigint>;

/** The contract adds up refills in 128 bits and times in 64, before it applies the cap. */
function overflows(allowance: Allowance, now: bigint): boolean {
  const period = BigInt(allowance.period);
  const since = BigInt(allowance.timestamp);
  const balance = BigInt(allowance.balance);
  if (since + period >= 2n ** 64n) return true;
  if (period === 0n || now < since + period || balance >= BigInt(allowance.maxRefill)) return false;
  return balance + BigInt(allowance.refill) * ((now - since) / period) > MAX_UINT128;
}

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
