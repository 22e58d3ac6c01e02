import type { ReactNode } from "react";
import { Diff } from "@/components/facts/diff";
import { FindingList } from "@/components/facts/findings";
import { Gaps, IndexNotes } from "@/components/facts/gaps";
import { contractPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { groupDigits } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { mergeNames, type Names } from "@/lib/names/names";
import type { Preview } from "@/lib/review/types";
import { CallList } from "./call-view";

export function failedCallOf(preview: Preview | undefined): number | null {
  return preview?.outcome.status === "reverted" ? preview.outcome.failedCall : null;
}

export function OutcomeNotice({
  preview: { outcome, block },
  names,
}: {
  preview: Preview;
  names: Names;
}): ReactNode {
  const at = `at block ${groupDigits(block.number)}`;
  if (outcome.status === "success")
    return (
      <Notice tone="info" title="It would succeed">
        Simulated {at}, using {groupDigits(outcome.gasUsed)} gas.
        {outcome.onFork && " The node cannot simulate, so this ran on a local fork of the chain."}
      </Notice>
    );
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

function Later({ step, names: known }: { step: Preview["later"][number]; names: Names }): ReactNode {
  const { through, safeTxHash, preview } = step;
  const names = mergeNames(preview.names, known);
  const heading = safeTxHash
    ? say`Then, once the owners of ${account(through)} execute what this approves`
    : say`Then, once the wait in ${account(through)} is over`;
  return (
    <section aria-label="Later" className="space-y-4 border-l-2 border-accent pl-4">
      <h2 className="font-semibold">
        <Words sentence={heading} names={names} />
      </h2>
      <PreviewBody preview={preview} names={names} isLater />
      {safeTxHash && (
        <Card
          title="Approved calls"
          actions={
            <a
              className="link"
              href={contractPath({ chainId: preview.chainId, address: through }, "queue", safeTxHash)}
            >
              Open that proposal
            </a>
          }
        >
          <CallList
            calls={preview.calls}
            names={names}
            systems={preview.systems}
            failedCall={failedCallOf(preview)}
          />
        </Card>
      )}
    </section>
  );
}

/** The outcome, warnings and diff of a batch or proposal, and of what it sets going. */
export function PreviewBody({
  preview,
  names,
  isLater,
}: {
  preview: Preview;
  names: Names;
  isLater?: true;
}): ReactNode {
  const isApplied = preview.effects.length > 0 || preview.outcome.status === "success";
  return (
    <>
      {!(isLater && preview.outcome.status === "success") && (
        <OutcomeNotice preview={preview} names={names} />
      )}
      {preview.basis && preview.basis.length > 0 && (
        <Notice tone="info">
          <Words sentence={preview.basis.flatMap((note) => [...note, " "])} names={names} />
        </Notice>
      )}
      <Gaps gaps={preview.gaps} subject="This diff" />
      <IndexNotes indexes={preview.indexes ?? []} />
      {preview.findings.length > 0 && (
        <Card title={isLater ? "Later warnings" : "Warnings"}>
          <FindingList findings={preview.findings} names={names} />
        </Card>
      )}
      {isApplied && (
        <Card
          title={isLater ? "What changes later" : "What changes"}
          note={
            isLater
              ? "If nothing else has changed by then."
              : "The contracts as read before and after the simulated transaction."
          }
        >
          <Diff effects={preview.effects} names={names} />
        </Card>
      )}
      {preview.cleared.length > 0 && (
        <Card title={isLater ? "Findings that it clears later" : "Findings that it clears"}>
          <FindingList findings={preview.cleared} names={names} />
        </Card>
      )}
      {preview.later.map((step, index) => (
        <Later key={index} step={step} names={names} />
      ))}
    </>
  );
}
