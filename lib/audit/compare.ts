import { zeroAddress } from "viem";
import { findChanges } from "@/lib/inspect/find-changes";
import type { Change } from "@/lib/model/diff";
import { type Fact, factKey } from "@/lib/model/fact";
import { type Names, plainText } from "@/lib/names/names";

export interface FactComparison {
  /** From the first side to the second. */
  changes: Change[];
  same: number;
}

/** The id of the role that has this id or name among the facts. */
export function findRoleId(facts: Fact[], names: Names, text: string): string | undefined {
  const phrases = facts
    .flatMap((fact) => fact.text)
    .flatMap((phrase) => (typeof phrase === "object" && "role" in phrase ? [phrase] : []));
  return phrases.find((phrase) => phrase.role === text.toLowerCase() || plainText([phrase], names) === text)
    ?.role;
}

/** With roles, only their facts are compared, as if the two roles were one. */
export function compareFacts(sides: [Fact[], Fact[]], roles?: [string, string]): FactComparison {
  const originals = new Map<Fact, Fact>();
  const [left = [], right = []] = sides.map((facts, side) =>
    facts
      .filter((fact) => !roles || fact.role === undefined || fact.role === roles[side])
      .map((fact) => {
        const role = roles?.[side];
        const renamed =
          role && fact.role !== undefined
            ? {
                role: "",
                ...(fact.kind === "setting" && {
                  key: fact.key.replace(role, ""),
                  value: fact.value === role ? "" : fact.value,
                }),
              }
            : {};
        const neutral = { ...fact, ...renamed, contract: zeroAddress } as Fact;
        originals.set(neutral, fact);
        return neutral;
      }),
  );
  const isCompared = (fact: Fact): boolean => !roles || fact.role !== undefined;
  const changes = findChanges(left, right, isCompared);
  return {
    changes: changes.map(({ before, after, direction }) => ({
      before: before && originals.get(before),
      after: after && originals.get(after),
      direction,
    })),
    same: new Set([...left, ...right].filter(isCompared).map(factKey)).size - changes.length,
  };
}
