import type { Direction } from "./direction";
import { type Fact, factKey, type Statement } from "./fact";

/** Added (`after` only), removed (`before` only) or changed (both). */
export interface FactPair {
  before?: Fact;
  after?: Fact;
}

export interface Change extends FactPair {
  direction: Direction;
}

export const factOf = ({ before, after }: FactPair): Fact => (after ?? before) as Fact;

/** A filter for what widens keeps whatever is not proved harmless, and what lies dormant until a later change. */
export function mayWiden({ direction, after }: Change): boolean {
  return direction === "same" ? after?.active === false : direction !== "narrower";
}

function contentOf({ text: _wording, ...content }: Statement): string {
  return JSON.stringify(content);
}

/** Whether the two differ at most in being in force, or in the reason why they are not. */
export function isSameButForEffect(before: Statement, after: Statement): boolean {
  const inForce = { active: undefined, inactiveBecause: undefined };
  return contentOf({ ...before, ...inForce }) === contentOf({ ...after, ...inForce });
}

export function diffFacts(before: Fact[], after: Fact[]): FactPair[] {
  const earlier = new Map(before.map((fact) => [factKey(fact), fact]));
  const addedOrChanged: FactPair[] = [];
  for (const fact of after) {
    const key = factKey(fact);
    const previous = earlier.get(key);
    earlier.delete(key);
    if (!previous) addedOrChanged.push({ after: fact });
    else if (contentOf(previous) !== contentOf(fact)) addedOrChanged.push({ before: previous, after: fact });
  }
  return [...[...earlier.values()].map((fact) => ({ before: fact })), ...addedOrChanged];
}
