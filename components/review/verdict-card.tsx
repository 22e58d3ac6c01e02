import type { ReactNode } from "react";
import { FindingList } from "@/components/facts/findings";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { TONES } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Loading } from "@/components/ui/loading";
import { Notice } from "@/components/ui/notice";
import { isAtLeastAsSevere } from "@/lib/model/finding";
import { groupDigits, plural } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import type { Preview } from "@/lib/review/types";
import { allFindings, isComplete, VERDICT_WORDS, verdictOf } from "@/lib/review/verdict";
import { VERDICT_LOOKS } from "./verdict-looks";

interface Props {
  preview: Preview;
  names: Names;
}

/** Why a transaction fails, or could not be simulated. */
export function OutcomeNotice({
  preview: { outcome, block },
  names,
}: {
  preview: Preview;
  names: Names;
}): ReactNode {
  const at = `at block ${groupDigits(block.number)}`;
  if (outcome.status === "success") return null;
  const reason = <Words sentence={outcome.reason} names={names} />;
  if (outcome.status === "reverted" && outcome.guard)
    return (
      <Notice tone="warn" title="The guard must agree too">
        Simulated {at}: {reason}. It may want a co-signature. Below is what the transaction does if the guard
        lets it pass.
      </Notice>
    );
  if (outcome.status === "reverted")
    return (
      <Notice
        tone="bad"
        title={
          outcome.failedCall === null ? "It would fail" : `It would fail at call ${outcome.failedCall + 1}`
        }
      >
        Simulated {at}: {reason}.
      </Notice>
    );
  return (
    <Notice tone="warn" title="Its effect could not be simulated">
      {reason}{" "}
      {outcome.passes
        ? `A plain call of the whole transaction ${at} succeeds.`
        : "Whether it would succeed is unknown."}{" "}
      There is no diff: judge it by the calls.
    </Notice>
  );
}

function Heading({ preview }: { preview: Preview }): ReactNode {
  if (preview.isPartial)
    return (
      <div className="flex min-h-[4.25rem] items-center px-4">
        <Loading>Running the transaction to find its other effects. The verdict follows.</Loading>
      </div>
    );
  const verdict = verdictOf(preview);
  const { tone, Icon } = VERDICT_LOOKS[verdict];
  return (
    <div role="status" className={`flex min-h-[4.25rem] items-center gap-3 px-4 py-2.5 ${TONES[tone]}`}>
      <Icon aria-hidden className="size-6 shrink-0" />
      <div>
        <h2 className="text-base font-semibold">{VERDICT_WORDS[verdict].title}</h2>
        <p className="text-ink">{VERDICT_WORDS[verdict].meaning}</p>
      </div>
    </div>
  );
}

/** The verdict covers the steps that the transaction schedules or approves, whose reasons are further down. */
function laterReasons({ later }: Preview): string[] {
  const steps = later.map(({ preview }) => preview);
  const warnings = steps.flatMap(allFindings).filter((finding) => isAtLeastAsSevere(finding, "medium"));
  const isUnsure = steps.some((step) => !isComplete(step) || step.outcome.status === "reverted");
  return [
    ...(warnings.length > 0
      ? [`What it schedules or approves has ${plural(warnings.length, "warning")}, shown below.`]
      : []),
    ...(isUnsure ? ["What it schedules or approves could not be wholly checked, as shown below."] : []),
  ];
}

/** The verdict, with its reasons in a sentence each. */
export function VerdictCard({ preview, names }: Props): ReactNode {
  const { outcome, findings, gaps, basis = [], block, isPartial } = preview;
  return (
    <section aria-label="Verdict" className="min-w-0 divide-y overflow-hidden rounded-xl border bg-surface">
      <Heading preview={preview} />
      {(outcome.status !== "success" || gaps.length > 0) && (
        <div className="space-y-2 p-3">
          <OutcomeNotice preview={preview} names={names} />
          <Gaps gaps={gaps} subject="This review" names={names} />
        </div>
      )}
      {findings.length > 0 && (
        <section aria-label="Warnings">
          <FindingList findings={findings} names={names} />
        </section>
      )}
      {laterReasons(preview).map((reason) => (
        <p key={reason} className="px-4 py-2.5">
          {reason}
        </p>
      ))}
      {basis.length > 0 && (
        <p className="px-4 py-2.5">
          <Words sentence={basis.flatMap((note) => [...note, " "])} names={names} />
        </p>
      )}
      {outcome.status === "success" && !isPartial && (
        <p className="px-4 py-2 text-xs text-muted">
          It would succeed at block {groupDigits(block.number)}, using {groupDigits(outcome.gasUsed)} gas.
          {outcome.onFork && " The node cannot simulate, so this ran in the local EVM."}
        </p>
      )}
    </section>
  );
}

/** A later step has no verdict of its own. */
export function LaterWarnings({ preview, names }: Props): ReactNode {
  return (
    <>
      <OutcomeNotice preview={preview} names={names} />
      <Gaps gaps={preview.gaps} subject="This review" names={names} />
      {preview.findings.length > 0 && (
        <Card title="Later warnings">
          <FindingList findings={preview.findings} names={names} />
        </Card>
      )}
    </>
  );
}
