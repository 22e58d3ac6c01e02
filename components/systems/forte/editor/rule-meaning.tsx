import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { formatAmount } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import { describeRule } from "@/lib/systems/forte/plain/describe-rule";
import { dustIn, initialValues } from "@/lib/systems/forte/plain/dust";
import type { PolicyMeanings } from "@/lib/systems/forte/plain/quantities";
import type { PolicySource, RuleSource } from "@/lib/systems/forte/policy/source";

const USUAL_DECIMALS = 18;

interface RuleMeaningProps {
  rule: RuleSource;
  source: PolicySource;
  meanings: PolicyMeanings;
  /** Of the one token that the policy is applied to, if there is one. */
  decimals: number | undefined;
  names: Names;
}

export function RuleMeaning({ rule, source, meanings, decimals, names }: RuleMeaningProps): ReactNode {
  const sentence = describeRule(rule, meanings);
  const assumed = decimals ?? USUAL_DECIMALS;
  return (
    <>
      {sentence && (
        <p>
          <Words sentence={sentence} names={names} />
        </p>
      )}
      {dustIn(rule, meanings, initialValues(source), assumed).map((units) => (
        <p key={units} className="text-xs text-warn">
          {`${units}`} is {formatAmount(`${units}`, assumed)} of {decimals === undefined ? "a" : "this"} token
          with {assumed} decimals. For whole tokens, write {`${units}e${assumed}`}.
        </p>
      ))}
    </>
  );
}
