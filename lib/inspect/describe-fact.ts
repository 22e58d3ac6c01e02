import type { Details } from "@/lib/kernel/details";
import type { Fact } from "@/lib/model/fact";
import type { Names } from "@/lib/names/names";
import { findSystem } from "@/lib/systems/registry";
import { describeCall } from "./describe-call";

/** What a fact's sentence leaves out, such as a permission's conditions. */
export function detailsOfFact(fact: Fact, names: Names): Details | undefined {
  return findSystem(fact.system)?.factDetails?.(fact, {
    names,
    summarise: (call) => describeCall(call, names, {}).summary,
  });
}
