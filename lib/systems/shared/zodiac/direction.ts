import type { Hex } from "viem";
import { type DirectionRule, directionOfGrant, gatekeepers, type Sides } from "@/lib/kernel/direction";
import { combineDirections, type Direction, directionOfPresence } from "@/lib/model/direction";
import { isInForce, type Statement } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { enabledMember } from "./modifier";
import { type ExecutionOptions, mayDelegatecall, maySend } from "./roles";

export const modifierDirections: DirectionRule[] = [
  gatekeepers(/^guard$/),
  (change) => {
    const fact = change.after ?? change.before;
    return fact && enabledMember(fact) && directionOfGrant(change);
  },
];

const placeOf = ({ role, target }: Statement): string => `${role}/${target}`;
const indexes = new WeakMap<Statement[], Map<string, Statement[]>>();

/** The permissions in force for the role and target of `fact`. */
function permissionsBeside(fact: Statement, facts: Statement[]): Statement[] {
  const index =
    indexes.get(facts) ??
    groupBy(
      facts.filter((each) => each.kind === "permission" && isInForce(each)),
      placeOf,
    );
  indexes.set(facts, index);
  return index.get(placeOf(fact)) ?? [];
}

/** A whole target's permission decides for every selector. */
function decidingFor(selector: Hex | undefined, permissions: Statement[]): Statement | undefined {
  return permissions.find((each) => each.selector === undefined || each.selector === selector);
}

/**
 * For Roles v1 and v2. A permission is judged by what the role may call before and after, since allowing a whole
 * target switches off its function permissions, and scoping one revives them.
 */
export function permissionDirection(
  ofArguments: (before: Statement, after: Statement, sides: Sides) => Direction,
): DirectionRule {
  return (change, sides) => {
    const fact = change.after ?? change.before;
    const isScope = fact?.kind === "setting" && fact.key.startsWith("scopedTarget:");
    if (!fact || (fact.kind !== "permission" && !isScope)) return undefined;
    const [old, current] = [permissionsBeside(fact, sides.before), permissionsBeside(fact, sides.after)];
    function forSelector(selector: Hex | undefined): Direction {
      const [before, after] = [decidingFor(selector, old), decidingFor(selector, current)];
      if (!before || !after) return directionOfPresence(Boolean(before), Boolean(after));
      const ways = [maySend, mayDelegatecall].map((may) =>
        directionOfPresence(may(before.options as ExecutionOptions), may(after.options as ExecutionOptions)),
      );
      return combineDirections([...ways, ofArguments(before, after, sides)]);
    }
    const concerned = fact.selector ? [fact] : [...old, ...current];
    const selectors = new Set(concerned.map(({ selector }) => selector as Hex | undefined));
    return combineDirections([...selectors].map(forSelector));
  };
}
