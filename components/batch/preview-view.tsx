import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { NameProblems } from "@/components/facts/gaps";
import { ScanProgressView } from "@/components/facts/scan-progress";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { ErrorNotice } from "@/components/ui/notice";
import type { Preview } from "@/lib/batch/preview/types";
import type { Names } from "@/lib/names/names";
import type { SafeHashes } from "@/lib/safe/types";
import { PreviewBody } from "./preview-body";
import { ReportButtons } from "./report-buttons";

interface PreviewViewProps {
  chainId: number;
  query: UseQueryResult<Preview>;
  names: Names;
}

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
      {preview.gaps.some(({ pending }) => pending) && (
        <ScanProgressView chainId={chainId}>Still reading the history</ScanProgressView>
      )}
      <PreviewBody preview={preview} names={names} />
      <ReportButtons preview={preview} />
      <NameProblems problems={names.problems} />
    </>
  );
}

/** Why a signer should pause, if there is a reason. */
export function doubtAbout(preview: Preview | undefined): string | undefined {
  if (!preview) return "without a preview";
  if (preview.outcome.status === "reverted") return "although it would fail now";
  if (preview.outcome.status === "unavailable") return "without a diff";
  if (preview.findings.some(({ severity }) => severity === "critical")) return "despite the critical warning";
  if (preview.gaps.length > 0) return "although the diff is incomplete";
  return preview.later.some((step) => doubtAbout(step.preview))
    ? "despite the doubts about its later step"
    : undefined;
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
