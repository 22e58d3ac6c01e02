import { parseNumber } from "../language/numbers";
import type { PolicySource } from "../policy/source";
import { tried } from "../policy/tried";
import type { RuleCode } from "./describe-rule";
import { leavesOf, type PolicyMeanings, parseRule } from "./quantities";

/** Below a millionth of an 18-decimal token, or a cent of a 6-decimal one. 0 and 1 mean "any amount". */
function isDust(units: bigint, decimals: number): boolean {
  return decimals >= 6 && units > 1n && units < 10n ** BigInt(Math.floor((2 * decimals) / 3));
}

/** The values of the plain trackers, as the source gives them. */
export function initialValues({ Trackers }: PolicySource): Map<string, bigint | undefined> {
  return new Map(
    Trackers.map(({ Name, InitialValue }) => [Name.trim(), tried(() => parseNumber(String(InitialValue)))]),
  );
}

/** Amounts in a rule's condition that look like whole tokens written without their decimals. */
export function dustIn(
  rule: RuleCode,
  policy: PolicyMeanings,
  trackerValues: Map<string, bigint | undefined>,
  decimals: number,
): bigint[] {
  const condition = parseRule(rule)?.condition;
  const amounts = (condition ? leavesOf(condition, policy.of(rule.CallingFunction)) : [])
    .filter(({ quantity }) => quantity === "amount")
    .flatMap(({ expression }) => {
      if (expression.kind === "number") return [expression.value];
      // A running total may well be small. Only a tracker that no rule writes is a setting.
      const isSetting =
        expression.kind === "reference" && expression.prefix === "TR" && !policy.updated.has(expression.name);
      return (isSetting ? trackerValues.get(expression.name) : undefined) ?? [];
    });
  return [...new Set(amounts)].filter((units) => isDust(units, decimals));
}
