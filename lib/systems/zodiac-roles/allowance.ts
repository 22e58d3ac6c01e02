import { Operator } from "./conditions/model";
import type { Allowance } from "./state";

export const MAX_UINT128 = 2n ** 128n - 1n;

export interface Accrued {
  balance: bigint;
  /** Unix seconds; undefined when the allowance never refills. */
  nextRefill?: bigint;
}

/** The balance that a call at `now` would find. */
export function accrue(allowance: Allowance, now: number): Accrued {
  const balance = BigInt(allowance.balance);
  const refill = BigInt(allowance.refill);
  const maxRefill = BigInt(allowance.maxRefill);
  const period = BigInt(allowance.period);
  const since = BigInt(allowance.timestamp);
  if (period === 0n || refill === 0n) return { balance };
  const periods = BigInt(now) > since ? (BigInt(now) - since) / period : 0n;
  const refilled = balance + refill * periods;
  return {
    balance: balance >= maxRefill ? balance : refilled < maxRefill ? refilled : maxRefill,
    nextRefill: since + (periods + 1n) * period,
  };
}

export function drawsOnAllowance({ operator }: { operator: number }): boolean {
  return operator >= Operator.WithinAllowance && operator <= Operator.CallWithinAllowance;
}

/** The contract adds up refills in 128 bits and times in 64, before it applies the cap. */
export function overflows(allowance: Allowance, now: bigint): boolean {
  const period = BigInt(allowance.period);
  const since = BigInt(allowance.timestamp);
  const balance = BigInt(allowance.balance);
  if (since + period >= 2n ** 64n) return true;
  if (period === 0n || now < since + period || balance >= BigInt(allowance.maxRefill)) return false;
  return balance + BigInt(allowance.refill) * ((now - since) / period) > MAX_UINT128;
}
