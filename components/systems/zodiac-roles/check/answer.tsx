import type { ReactNode } from "react";
import { useWithOwnNames } from "@/components/data/use-names";
import { Gaps } from "@/components/facts/gaps";
import { formPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { groupDigits } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { functionKey, type Names } from "@/lib/names/names";
import type { ChainVerdict, Denied } from "@/lib/systems/zodiac-roles/check";
import { paddedSelector } from "@/lib/systems/zodiac-roles/check/calldata";
import { actor, calleeOf, failedClauses, headline } from "@/lib/systems/zodiac-roles/check/explain";
import { remedyFor } from "@/lib/systems/zodiac-roles/check/remedy";
import type { CheckAnswer } from "@/lib/systems/zodiac-roles/check/request";
import { keyPhrase } from "@/lib/systems/zodiac-roles/keys";
import { ConditionView } from "../condition";

const LOOKS = {
  allowed: { tone: "good", title: "Allowed" },
  denied: { tone: "bad", title: "Denied" },
  unknown: { tone: "warn", title: "Unknown" },
} as const;

/** Below the 16 kB of headers that Node accepts. */
const LONGEST_LINK = 14_000;

function Refusal({ denied, names }: { denied: Denied; names: Names }): ReactNode {
  const { conditions, call, callIndex } = denied;
  if (!conditions)
    return (
      callIndex !== undefined && (
        <p>
          <Words sentence={say`Call ${callIndex + 1} is to ${calleeOf(denied)}.`} names={names} />
        </p>
      )
    );
  const selector = paddedSelector(call.data);
  const marks = failedClauses(denied, names.functions[functionKey(call.to, selector)]).map(
    ({ node, given }): [number, ReactNode] => [
      node,
      <p key={node} className="font-medium">
        <span className="sr-only">This does not hold. </span>
        <Words sentence={given} names={names} />
      </p>,
    ],
  );
  return (
    <div>
      <Words sentence={say`${actor(denied)} may call ${calleeOf(denied)}`} names={names} />
      <ConditionView
        conditions={conditions}
        target={call.to}
        selector={selector}
        names={names}
        marks={new Map(marks)}
      />
    </div>
  );
}

function RemedyLink({ denied, chainId }: { denied: Denied; chainId: number }): ReactNode {
  const remedy = remedyFor(denied);
  if (!remedy) return null;
  const href = formPath({ chainId, address: denied.modifier }, "zodiac-roles", remedy.action, remedy.values);
  if (href.length > LONGEST_LINK)
    return (
      <p className="text-muted">
        This call is too long to turn into a draft permission. Edit the permission from the role's page.
      </p>
    );
  return (
    <ButtonLink href={href}>
      {remedy.action === "add-member" ? "Add as a member" : "Turn into a draft permission"}
    </ButtonLink>
  );
}

/** Lists each modifier that allows the call, and the allowances that it would spend. */
function stepsOf({ verdict, passed }: ChainVerdict): Sentence[] {
  return passed.flatMap((step) => [
    ...(verdict === "allowed" && passed.length === 1
      ? []
      : [say`${account(step.modifier)} allows it from ${actor(step)}.`]),
    ...(verdict === "allowed" ? step.spent : []).map(
      ({ key, amount, left }) =>
        say`It spends ${groupDigits(amount)} of the allowance ${keyPhrase(key)}, leaving ${groupDigits(left)} (in the smallest unit).`,
    ),
  ]);
}

interface AnswerProps {
  answer: CheckAnswer;
  canEdit: boolean;
  afterDraft: boolean;
}

export function Answer({ answer, canEdit, afterDraft }: AnswerProps): ReactNode {
  const { result, block } = answer;
  const names = useWithOwnNames(answer.names);
  const denied = result.verdict === "denied" ? result : undefined;
  return (
    <>
      <Notice {...LOOKS[result.verdict]}>
        <Words sentence={headline(result)} names={names} />
      </Notice>
      <Gaps gaps={result.gaps} subject="What this check needs" names={names} />
      {stepsOf(result).map((sentence, place) => (
        <p key={place}>
          <Words sentence={sentence} names={names} />
        </p>
      ))}
      {denied && <Refusal denied={denied} names={names} />}
      {denied && canEdit && <RemedyLink denied={denied} chainId={names.chainId} />}
      <p className="text-xs text-muted">
        At block {groupDigits(block.number)}
        {afterDraft && ", after your draft"}.{" "}
        {denied?.status && (
          <>
            The contract calls this <code className="token">{denied.status}</code>.
          </>
        )}
        {result.verdict === "allowed" && "This checks permissions only: the call itself may still fail."}
      </p>
    </>
  );
}
