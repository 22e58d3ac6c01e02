import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Diff } from "@/components/facts/diff";
import { FindingList } from "@/components/facts/findings";
import { Gaps, NameProblems } from "@/components/facts/gaps";
import { ScanProgressView } from "@/components/facts/scan-progress";
import { Words } from "@/components/text/words";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import type { Preview } from "@/lib/batch/preview/types";
import { groupDigits } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import type { SafeHashes } from "@/lib/safe/types";

function OutcomeNotice({
  preview: { outcome, block },
  names,
}: {
  preview: Preview;
  names: Names;
}): ReactNode {
  const at = `at block ${groupDigits(block.number)}`;
  if (outcome.status === "success")
    return (
      <Notice tone="good" title="It would succeed">
        Simulated {at}, using {groupDigits(outcome.gasUsed)} gas.
      </Notice>
    );
  const reason = <Words sentence={outcome.reason} names={names} />;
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

interface PreviewViewProps {
  chainId: number;
  query: UseQueryResult<Preview>;
  names: Names;
}

/** The outcome, warnings and diff of a batch or proposal. */
export function PreviewView({ chainId, query, names }: PreviewViewProps): ReactNode {
  const { data: preview, error } = query;
  if (error)
    return (
      <>
        <ErrorNotice title="The preview could not be made" error={error} />
        <Button onClick={() => query.refetch()}>Try again</Button>
      </>
    );
  if (!preview) return <ScanProgressView chainId={chainId}>Simulating</ScanProgressView>;
  return (
    <>
      <OutcomeNotice preview={preview} names={names} />
      <Gaps gaps={preview.gaps} subject="This diff" />
      {preview.gaps.some(({ pending }) => pending) && (
        <ScanProgressView chainId={chainId}>Still reading the history</ScanProgressView>
      )}
      {preview.findings.length > 0 && (
        <Card title="Warnings">
          <FindingList findings={preview.findings} names={names} />
        </Card>
      )}
      {preview.outcome.status === "success" && (
        <Card title="What changes" note="The contracts as read before and after the simulated transaction.">
          <Diff effects={preview.effects} names={names} />
        </Card>
      )}
      <NameProblems problems={names.problems} />
    </>
  );
}

export function failedCallOf(preview: Preview | undefined): number | null {
  return preview?.outcome.status === "reverted" ? preview.outcome.failedCall : null;
}

/** Why a signer should pause, if there is a reason. */
export function doubtAbout(preview: Preview | undefined): string | undefined {
  if (!preview) return "without a preview";
  if (preview.outcome.status === "reverted") return "although it would fail now";
  if (preview.outcome.status === "unavailable") return "without a diff";
  if (preview.findings.some(({ severity }) => severity === "critical")) return "despite the critical warning";
  return preview.gaps.length > 0 ? "although the diff is incomplete" : undefined;
}

export function HashesCard({ hashes }: { hashes: SafeHashes }): ReactNode {
  const rows = [
    ["Domain hash", hashes.domain],
    ["Message hash", hashes.message],
    ["Safe transaction hash", hashes.safeTx],
  ] as const;
  return (
    <Card
      title="Hashes"
      note="Computed in this browser from the calls shown. Compare them with your wallet's."
    >
      <dl className="space-y-1.5 px-4 py-3">
        {rows.map(([label, hash]) => (
          <div key={label}>
            <dt className="text-xs text-muted">{label}</dt>
            <dd className="flex items-start gap-1">
              <code data-hash={label} className="hex min-w-0 flex-1 text-xs break-all">
                {hash}
              </code>
              <CopyButton text={hash} label={`Copy the ${label.toLowerCase()}`} />
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

/** The review on the left and what to do about it on the right; one column on a phone. */
export function ReviewLayout({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[1fr_22rem]">
      {/* Eight matching digits are cheap to forge, so a signer sees every address whole. */}
      <div className="spelled-out min-w-0 space-y-4">{children}</div>
      <div className="min-w-0 space-y-4">{side}</div>
    </div>
  );
}
