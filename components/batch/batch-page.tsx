"use client";

import { useMutation } from "@tanstack/react-query";
import { Download, Link2, Plus } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { NextStages } from "@/components/draft/next-stages";
import { WithDraft } from "@/components/draft/with-draft";
import { batchPath } from "@/components/paths";
import { CallList } from "@/components/review/call-view";
import { HashesCard, PreviewView, ReviewLayout } from "@/components/review/preview-view";
import { SignedFieldsCard } from "@/components/review/signed-fields";
import { useBatchPreview } from "@/components/review/use-batch-preview";
import { useNonce } from "@/components/review/use-nonce";
import { OutcomeNotice } from "@/components/review/verdict-card";
import { Dispatch } from "@/components/send/dispatch";
import { RouteChoice } from "@/components/send/route-choice";
import { useRoute } from "@/components/send/use-route";
import { download } from "@/components/storage/download";
import { updateDraft } from "@/components/storage/use-draft";
import { keepStages, useKeptStages } from "@/components/storage/use-stages";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { PageTitle } from "@/components/ui/page-title";
import { chainInfo } from "@/lib/config/chains";
import {
  callsOfItems,
  type Draft,
  emptyDraft,
  partsOf,
  placeItems,
  removeItems,
  stagesOf,
} from "@/lib/drafts/draft";
import { describeCall } from "@/lib/inspect/describe-call";
import type { Call } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { uintSchema } from "@/lib/model/schemas";
import { exportTxBuilder } from "@/lib/tx-builder";
import { GovernorCards } from "./governor-card";
import { useFileImport } from "./import-file";
import { ItemList } from "./item-list";
import { PartList, SplitOffer } from "./part-list";
import { useRecorder } from "./recording-card";
import { SenderCard } from "./sender-card";

function Batch({ whole }: { whole: Draft }): ReactNode {
  const parts = useMemo(() => partsOf(whole), [whole]);
  const draft = parts[0] ?? whole;
  const { chainId, sender, title } = draft;
  const routing = useRoute(draft);
  const { sent, approvals } = routing;
  const [nonce, setNonce] = useNonce(sent.sender);
  const [error, setError] = useState<unknown>();
  const [done, setDone] = useState<string>();
  const [undo, setUndo] = useState<{ notice: string; before: Draft; itemsAfter: number }>();
  const chosenNonce = uintSchema.safeParse(nonce).data;
  const isRouted = sent !== draft;
  const batch = useBatchPreview(draft, isRouted ? undefined : chosenNonce);
  const outer = useBatchPreview(
    sent,
    chosenNonce,
    approvals.map(({ transaction }) => transaction),
  );
  const { calls, names, systems } = batch;
  const keptStages = useKeptStages(chainId);
  const file = useFileImport(chainId, whole.sender);
  const recorder = useRecorder(whole, names);
  const sharing = useMutation({
    mutationFn: async (shared: Draft) =>
      `${location.origin}/shared/${(await fetchJson<{ id: string }>("/api/console/drafts", shared)).id}`,
  });

  function attempt(work: () => void): void {
    try {
      work();
      setError(undefined);
    } catch (failure) {
      setError(failure);
    }
  }
  /** An edit with a `notice` can be undone, as can one that removes items. */
  function change(edit: (draft: Draft) => Draft, notice?: string): void {
    attempt(() =>
      updateDraft(chainId, (now) => {
        const next = edit(now);
        const isRemoval = next.items.length < now.items.length;
        setUndo(
          notice || isRemoval
            ? { notice: notice ?? "Removed from the batch.", before: now, itemsAfter: next.items.length }
            : undefined,
        );
        return next;
      }),
    );
  }
  function replaceWithProposal(call: Call, proposer: Address): void {
    const [first, ...others] = draft.items.map(({ id }) => id);
    change(
      (now) => placeItems(removeItems(now, others), proposer, [{ calls: [call] }], first),
      "The batch is now the call that proposes it.",
    );
  }
  function exportFile(): void {
    download(
      `${title.replace(/[^\w-]+/g, "-") || "batch"}.json`,
      exportTxBuilder(
        { chainId, safe: sender ?? undefined, title: title || undefined, calls },
        (call) => describeCall(call, names, systems).fn,
      ),
    );
    keepStages(chainId, stagesOf(draft));
  }

  const tools = (
    <>
      <ButtonLink href={`${batchPath(chainId)}/call`}>
        <Plus aria-hidden className="size-4" />
        Add a call
      </ButtonLink>
      {file.button}
      {recorder.button}
      <Button disabled={calls.length === 0} onClick={() => attempt(exportFile)}>
        <Download aria-hidden className="size-4" />
        Export
      </Button>
      <Button disabled={calls.length === 0 || sharing.isPending} onClick={() => sharing.mutate(whole)}>
        <Link2 aria-hidden className="size-4" />
        Share
      </Button>
    </>
  );
  const side = (
    <>
      <SenderCard draft={draft} batch={batch} change={change}>
        <RouteChoice draft={draft} routing={routing} />
        <Dispatch
          draft={draft}
          routing={routing}
          batch={outer}
          nonce={nonce}
          onNonce={setNonce}
          onDone={setDone}
        />
      </SenderCard>
      {sender && batch.kind?.kind === "contract" && (
        <GovernorCards sender={sender} draft={draft} onPropose={replaceWithProposal} />
      )}
      {outer.signable && <SignedFieldsCard transaction={outer.signable.transaction} names={outer.names} />}
      {outer.signable && <HashesCard hashes={outer.signable.hashes} />}
    </>
  );
  return (
    <>
      <PageTitle title="Batch" actions={tools}>
        {plural(callsOfItems(whole.items).length, "call")} on {chainInfo(chainId).name}, kept in this browser.
      </PageTitle>
      <ErrorNotice title="That did not work" error={error ?? sharing.error} />
      {file.report}
      {recorder.card}
      {done && <Notice tone="info" title={done} />}
      <PartList parts={parts} change={change} />
      <NextStages chainId={chainId} stages={[...keptStages, ...stagesOf(whole)]} kept={keptStages} />
      {sharing.data && sharing.variables === whole && (
        <Notice tone="info" title="Anyone with this link can review the batch as it is now">
          <a className="link hex" href={sharing.data}>
            {sharing.data}
          </a>{" "}
          <CopyButton text={sharing.data} label="Copy the link" />
        </Notice>
      )}
      {/* Undoing would drop the calls that were recorded or imported since. */}
      {undo && whole.items.length <= undo.itemsAfter && (
        <Notice tone="neutral">
          {undo.notice}{" "}
          <Button small onClick={() => change(() => undo.before)}>
            Undo
          </Button>
        </Notice>
      )}
      {calls.length === 0 ? (
        <Card title="Your batch is empty">
          <CardBody>
            <p>
              <a className="link" href="/">
                Open a contract
              </a>{" "}
              and choose “Make a change”, import a Transaction Builder, Foundry or desired-state file, or
              record calls from a script.
            </p>
          </CardBody>
        </Card>
      ) : (
        <ReviewLayout side={side}>
          <SplitOffer part={draft} preview={batch.preview.data} change={change} />
          {sender ? (
            <>
              {isRouted && batch.preview.data?.outcome.status === "reverted" && (
                <OutcomeNotice preview={batch.preview.data} names={names} />
              )}
              <PreviewView
                chainId={chainId}
                query={outer.preview}
                names={outer.names}
                calldataWarnings={outer.warnings}
              />
            </>
          ) : (
            <Notice tone="info">Enter the sender to see what the batch would do.</Notice>
          )}
          <Card
            title="Calls"
            note="Decoded from calldata, in execution order."
            actions={
              <Button small variant="quiet" onClick={() => change(() => emptyDraft(chainId))}>
                Clear
              </Button>
            }
          >
            <ItemList draft={draft} batch={batch} change={change} />
          </Card>
          {isRouted && (
            <Card title="As it is sent" note="The same calls, wrapped for the route. This is what is signed.">
              <CallList calls={outer.calls} names={outer.names} systems={outer.systems} />
            </Card>
          )}
        </ReviewLayout>
      )}
    </>
  );
}

export function BatchPage({ chainId }: { chainId: number }): ReactNode {
  return <WithDraft chainId={chainId}>{(draft) => <Batch whole={draft} />}</WithDraft>;
}
