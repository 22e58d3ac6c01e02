import { type Address, zeroAddress } from "viem";
import type { Decimal } from "@/lib/model/call";

/** Where Safe has deployed the module: 0.1.0, 0.1.0 on Polygon and Avalanche, and 0.1.1. */
export const PUBLISHED_MODULES: Address[] = [
  "0xCFbFaC74C26F8647cBDb8c5caf80BB5b32E43134",
  "0x1Fb403834C911eB98d56E74F5182b0d64C3b3b4D",
  "0xAA46724893dedD72658219405185Fb0Fc91e091C",
];

export interface Limit {
  /** The zero address stands for the native coin. */
  token: Address;
  amount: Decimal;
  /** As stored: it counts only until the period that began at `periodStart` ends. */
  spent: Decimal;
  /** In seconds. Zero for a limit that never renews. */
  period: number;
  periodStart: number;
  /** What the Safe has of the token, and the token's decimals. Null where they could not be read. */
  balance: Decimal | null;
  decimals: number | null;
}

export interface Delegate {
  address: Address;
  limits: Limit[];
}

/** What one module stores for one Safe. It keeps this while it is not enabled. */
export interface ModuleUse {
  address: Address;
  enabled: boolean;
  delegates: Delegate[];
}

/** The module serves any number of Safes, so limits are read for a Safe, and the module itself has none. */
export interface AllowanceState {
  address: Address;
  kind: "safe" | "module";
  /** The time of the read, in Unix seconds. */
  now: number;
  modules: ModuleUse[];
}

export function tokenOf(token: Address): Address | "native" {
  return token === zeroAddress ? "native" : token;
}

export function limitsIn({
  modules,
}: AllowanceState): { module: ModuleUse; delegate: Address; limit: Limit }[] {
  return modules.flatMap((module) =>
    module.delegates.flatMap(({ address, limits }) =>
      limits.map((limit) => ({ module, delegate: address, limit })),
    ),
  );
}

export function remainingAt({ amount, spent, period, periodStart }: Limit, now: number): bigint {
  const isRenewed = period > 0 && now >= periodStart + period;
  const left = BigInt(amount) - (isRenewed ? 0n : BigInt(spent));
  return left > 0n ? left : 0n;
}
