import { defaultDirection, type Sides } from "@/lib/kernel/direction";
import { type Change, diffFacts, factOf } from "@/lib/model/diff";
import type { Fact } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { findSystem } from "@/lib/systems/registry";

/**
 * The differences between two sets of one contract's facts, each with its direction. `only` limits which facts
 * are compared; the others still count in a direction.
 */
export function findChanges(
  before: Fact[],
  after: Fact[],
  only: (fact: Fact) => boolean = () => true,
): Change[] {
  const pairs = diffFacts(before.filter(only), after.filter(only));
  const sides = new Map<string, Sides>();
  for (const system of groupBy(pairs, (pair) => factOf(pair).system).keys()) {
    const isOwn = (fact: Fact): boolean => fact.system === system;
    sides.set(system, { before: before.filter(isOwn), after: after.filter(isOwn) });
  }
  return pairs.map((pair) => {
    const { system } = factOf(pair);
    const answers = findSystem(system)?.directions?.map((rule) => rule(pair, sides.get(system) as Sides));
    return { ...pair, direction: answers?.find(Boolean) ?? defaultDirection(pair) };
  });
}
