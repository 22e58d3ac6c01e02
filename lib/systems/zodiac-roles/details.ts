import type { Address, Hex } from "viem";
import type { Details } from "@/lib/kernel/details";
import { findFunction, type Names } from "@/lib/names/names";
import { type Clause, describeCondition } from "./conditions/describe";
import type { FlatCondition } from "./conditions/model";

/** Continues a sentence such as "MANAGER may call approve on WETH". */
export function conditionDetails(
  conditions: readonly FlatCondition[],
  target: Address,
  selector: Hex,
  names: Names,
): Details & { clauses: Clause[] } {
  const { clauses, abiMismatch } = describeCondition(
    conditions,
    target,
    findFunction(names, target, selector).fn,
  );
  const warning = abiMismatch
    ? "This condition does not divide the call's data as the function's ABI does, so positions are given instead of names."
    : undefined;
  return { lead: "when", clauses, warning };
}
