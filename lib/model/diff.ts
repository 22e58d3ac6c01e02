import { type Fact, factKey } from "./fact";

/** Added (`after` only), removed (`before` only) or changed (both). */
export interface Change {
  before?: Fact;
  after?: Fact;
}

function contentOf({ text: _wording, ...content }: Fact): string {
  return JSON.stringify(content);
}

export function diffFacts(before: Fact[], after: Fact[]): Change[] {
  const earlier = new Map(before.map((fact) => [factKey(fact), fact]));
  const addedOrChanged: Change[] = [];
  for (const fact of after) {
    const key = factKey(fact);
    const previous = earlier.get(key);
    earlier.delete(key);
    if (!previous) addedOrChanged.push({ after: fact });
    else if (contentOf(previous) !== contentOf(fact)) addedOrChanged.push({ before: previous, after: fact });
  }
  return [...[...earlier.values()].map((fact) => ({ before: fact })), ...addedOrChanged];
}
