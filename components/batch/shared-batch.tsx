"use client";

import { type ReactNode, useMemo } from "react";
import { AppendToDraft } from "@/components/draft/append-to-draft";
import { NextStages } from "@/components/draft/next-stages";
import { CallList } from "@/components/review/call-view";
import { failedCallOf } from "@/components/review/preview-body";
import { HashesCard, PreviewView, ReviewLayout } from "@/components/review/preview-view";
import { useBatchPreview } from "@/components/review/use-batch-preview";
import { Account } from "@/components/text/account";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageTitle } from "@/components/ui/page-title";
import { chainInfo } from "@/lib/config/chains";
import { type Draft, partsOf, stagesOf } from "@/lib/drafts/draft";
import { escapeControls, plural } from "@/lib/model/format";
import { PartList } from "./part-list";

export function SharedBatch({ draft: whole }: { draft: Draft }): ReactNode {
  const parts = useMemo(() => partsOf(whole), [whole]);
  const draft = parts[0] ?? whole;
  const { calls, names, systems, preview, warnings, signable } = useBatchPreview(draft);
  const side = (
    <>
      <Card title="Use this batch" note="To edit or propose it, copy it into your own.">
        <CardBody>
          <AppendToDraft incoming={whole} label="Add to my batch" />
          {signable && (
            <p className="text-xs text-muted">
              The hashes are for nonce {signable.transaction.nonce}, the next free one.
            </p>
          )}
        </CardBody>
      </Card>
      {signable && <HashesCard hashes={signable.hashes} />}
    </>
  );
  return (
    <>
      <PageTitle title="Shared batch">
        {plural(calls.length, "call")} on {chainInfo(draft.chainId).name}
        {draft.sender && (
          <>
            , sent by <Account address={draft.sender} names={names} />
          </>
        )}
        .
        {draft.title && (
          <>
            {" "}
            Its author calls it{" "}
            <q>
              <bdi>{escapeControls(draft.title)}</bdi>
            </q>
            .
          </>
        )}
      </PageTitle>
      <NextStages chainId={draft.chainId} stages={stagesOf(whole)} />
      <PartList parts={parts} />
      <ReviewLayout side={side}>
        {draft.sender ? (
          <PreviewView chainId={draft.chainId} query={preview} names={names} calldataWarnings={warnings} />
        ) : (
          <Notice tone="info">It names no sender, so it cannot be simulated.</Notice>
        )}
        <Card title="Calls" note="Decoded from calldata, in execution order.">
          <CallList calls={calls} names={names} systems={systems} failedCall={failedCallOf(preview.data)} />
        </Card>
      </ReviewLayout>
    </>
  );
}
