import type { ReactNode } from "react";
import { Diff } from "@/components/facts/diff";
import { FindingList } from "@/components/facts/findings";
import { IndexNotes } from "@/components/facts/gaps";
import { contractPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Card } from "@/components/ui/card";
import { LONG_DIFF, tallyOf } from "@/lib/inspect/describe-change";
import { account, say } from "@/lib/model/sentence";
import { mergeNames, type Names } from "@/lib/names/names";
import type { Preview } from "@/lib/review/types";
import { findSystem } from "@/lib/systems/registry";
import { CallList } from "./call-view";
import { AssetsCard, FunctionChangesCard, OtherChangesCard, TraceCard } from "./execution-cards";
import { LaterWarnings, VerdictCard } from "./verdict-card";

export function failedCallOf(preview: Preview | undefined): number | null {
  return preview?.outcome.status === "reverted" ? preview.outcome.failedCall : null;
}

function Later({
  step,
  names: known,
  systems,
}: {
  step: Preview["later"][number];
  names: Names;
  systems: Preview["systems"];
}): ReactNode {
  const { through, safeTxHash, preview } = step;
  const names = mergeNames(preview.names, known);
  const isVote = systems[through]?.some((name) => findSystem(name)?.governor);
  const heading = safeTxHash
    ? say`Then, once the owners of ${account(through)} execute what this approves`
    : isVote
      ? say`Then, if the vote in ${account(through)} passes`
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

/** The verdict and the effects of a batch or proposal, and of what it sets going. */
export function PreviewBody({
  preview,
  names,
  isLater,
}: {
  preview: Preview;
  names: Names;
  isLater?: true;
}): ReactNode {
  const { execution } = preview;
  const isApplied = preview.effects.length > 0 || preview.outcome.status === "success";
  const changes = preview.effects.flatMap((effect) => effect.changes);
  return (
    <>
      {changes.length >= LONG_DIFF && !isLater && (
        <p className="rounded-xl border bg-surface px-4 py-2.5">
          To roles and settings it makes {tallyOf(changes)}.{" "}
          <a className="link" href="#changes">
            See them
          </a>
        </p>
      )}
      {isLater ? (
        <LaterWarnings preview={preview} names={names} />
      ) : (
        <VerdictCard preview={preview} names={names} />
      )}
      <IndexNotes indexes={preview.indexes ?? []} />
      {(execution || preview.isPartial) && <AssetsCard preview={preview} names={names} isLater={isLater} />}
      {isApplied && (
        <Card
          title={isLater ? "What changes later" : "What changes"}
          note={
            isLater
              ? "If nothing else has changed by then."
              : "The contracts as read before and after the simulated transaction."
          }
        >
          <div id={isLater ? undefined : "changes"} className="scroll-mt-28">
            <Diff effects={preview.effects} names={names} />
          </div>
        </Card>
      )}
      <FunctionChangesCard preview={preview} names={names} />
      {execution && <OtherChangesCard execution={execution} names={names} />}
      {preview.cleared.length > 0 && (
        <Card title={isLater ? "Findings that it clears later" : "Findings that it clears"}>
          <FindingList findings={preview.cleared} names={names} />
        </Card>
      )}
      {execution && <TraceCard execution={execution} names={names} />}
      {preview.later.map((step, index) => (
        <Later key={index} step={step} names={names} systems={preview.systems} />
      ))}
    </>
  );
}
