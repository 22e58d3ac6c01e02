import type { Fact } from "@/lib/model/fact";
import { functionKey, type Names, plainText } from "@/lib/names/names";
import { type Clause, describeCondition } from "@/lib/systems/zodiac-roles/conditions/describe";
import type { FlatCondition } from "@/lib/systems/zodiac-roles/conditions/model";
import type { ParameterScope } from "@/lib/systems/zodiac-roles-v1/state";
import { describeScope } from "@/lib/systems/zodiac-roles-v1/words";

/** A permission's conditions, a line each, indented by depth. */
export function factDetails(fact: Fact, names: Names): string[] {
  if (fact.kind !== "permission" || !fact.selector) return [];
  const { target } = fact;
  const fn = names.functions[functionKey(target, fact.selector)];
  const lines = ({ text, children }: Clause): string[] => [
    plainText(text, names),
    ...children.flatMap(lines).map((line) => `  ${line}`),
  ];
  if (fact.conditions)
    return describeCondition(fact.conditions as FlatCondition[], target, fn).clauses.flatMap(lines);
  return ((fact.parameters ?? []) as ParameterScope[]).map((scope) =>
    plainText(describeScope(scope, target, fn), names),
  );
}
