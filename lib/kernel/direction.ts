import { isSameButForEffect } from "@/lib/model/diff";
import { type Direction, directionOfLimit, directionOfPresence } from "@/lib/model/direction";
import { isInForce, type Statement } from "@/lib/model/fact";

export interface StatementChange {
  before?: Statement;
  after?: Statement;
}

/** All of one system's facts about a contract, on each side of a change. */
export interface Sides {
  before: Statement[];
  after: Statement[];
}

/** Answers undefined for a fact that is not its concern, and `unknown` for whatever it cannot prove. */
export type DirectionRule = (change: StatementChange, sides: Sides) => Direction | undefined;

/** For a fact that gives power while it is in force. Any other edit of it is `unknown`. */
export function directionOfGrant({ before, after }: StatementChange): Direction {
  const [had, has] = [isInForce(before), isInForce(after)];
  if (had !== has || !had) return directionOfPresence(had, has);
  return before && after && isSameButForEffect(before, after) ? "same" : "unknown";
}

/** Members, permissions and controllers are grants. What a setting allows, only its system knows. */
export function defaultDirection(change: StatementChange): Direction {
  return (change.after ?? change.before)?.kind === "setting" ? "unknown" : directionOfGrant(change);
}

/** For `control` facts whose holder judges the calls of others: what a guard loses, those others gain. */
export function gatekeepers(powers: RegExp): DirectionRule {
  return (change) => {
    const fact = change.after ?? change.before;
    if (fact?.kind !== "control" || !powers.test(fact.power)) return undefined;
    const own = directionOfGrant(change);
    return own === "wider" || own === "narrower" ? "both" : own;
  };
}

/** For a numeric setting that holds accounts back, such as a threshold or a delay. */
export function hurdle(key: string): DirectionRule {
  return ({ before, after }) =>
    before?.kind === "setting" && before.key === key && after
      ? directionOfLimit(String(after.value), String(before.value))
      : undefined;
}
