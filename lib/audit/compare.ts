import { zeroAddress } from "viem";
import { diffFacts } from "@/lib/model/diff";
import { type Fact, factKey } from "@/lib/model/fact";
import { type Names, plainText } from "@/lib/names/names";

export interface FactComparison {
  differences: { left?: Fact; right?: Fact }[];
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
      .filter((fact) => !roles || fact.role === roles[side])
      .map((fact) => {
        const role = roles?.[side];
        const renamed = role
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
  const changes = diffFacts(left, right);
  return {
    differences: changes.map(({ before, after }) => ({
      left: before && originals.get(before),
      right: after && originals.get(after),
    })),
    same: new Set([...left, ...right].map(factKey)).size - changes.length,
  };
}
