import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { FindingList } from "@/components/facts/findings";
import { NameProblems } from "@/components/facts/gaps";
import { ScanProgressView } from "@/components/facts/scan-progress";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { ErrorNotice } from "@/components/ui/notice";
import type { Finding } from "@/lib/model/finding";
import type { Names } from "@/lib/names/names";
import type { Preview } from "@/lib/review/types";
import type { SafeHashes } from "@/lib/safe/types";
import { PreviewBody } from "./preview-body";
import { ReportButtons } from "./report-buttons";

interface PreviewViewProps {
  chainId: number;
  query: UseQueryResult<Preview>;
  names: Names;
  /** Computed in the browser, and shown until the preview has answered. */
  calldataWarnings: Finding[];
}

export function PreviewView({ chainId, query, names, calldataWarnings }: PreviewViewProps): ReactNode {
  const { data: preview, error } = query;
  const warnings = calldataWarnings.length > 0 && (
    <Card title="Warnings" note="Found in the transaction's bytes alone, without a simulation.">
      <FindingList findings={calldataWarnings} names={names} />
    </Card>
  );
  if (error)
    return (
      <>
        <ErrorNotice title="The preview could not be made" error={error} />
        <Button onClick={() => query.refetch()}>Try again</Button>
        {warnings}
      </>
    );
  if (!preview)
    return (
      <>
        <ScanProgressView chainId={chainId}>Simulating</ScanProgressView>
        {warnings}
      </>
    );
  return (
    <>
      {preview.gaps.some(({ pending }) => pending) && (
        <ScanProgressView chainId={chainId}>Still reading the history</ScanProgressView>
      )}
      <PreviewBody preview={preview} names={names} />
      {!preview.isPartial && <ReportButtons preview={preview} />}
      <NameProblems problems={names.problems} />
    </>
  );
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
