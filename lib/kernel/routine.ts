import type { Hex } from "viem";
import { type FactPair, factOf } from "@/lib/model/diff";

/**
 * A change that is nobody's decision about permissions, and raises no alert. `usage` records one use of a permission.
 * `balance` moves all the time, as it is spent and refills, so a history leaves it out too.
 */
export type Routine = "usage" | "balance";

/** `topics` are those of the contract's events between the two states. */
export type RoutineRule = (change: FactPair, topics: Hex[]) => Routine | undefined;

/** For settings that only record use. */
export function usageSettings(keys: RegExp): RoutineRule {
  return (change) => {
    const fact = factOf(change);
    return fact.kind === "setting" && keys.test(fact.key) ? "usage" : undefined;
  };
}
