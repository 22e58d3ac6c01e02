"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import type { Hex } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { usePreview } from "@/components/data/queries";
import { useNames } from "@/components/data/use-names";
import { AppendToDraft } from "@/components/draft/append-to-draft";
import { NextStages } from "@/components/draft/next-stages";
import { Checkbox } from "@/components/inputs/checkbox";
import { idOf, type Located } from "@/components/paths";
import { CallList } from "@/components/review/call-view";
import { failedCallOf } from "@/components/review/preview-body";
import { HashesCard, PreviewView, ReviewLayout } from "@/components/review/preview-view";
import { SignedFieldsCard } from "@/components/review/signed-fields";
import { NO_SYSTEMS } from "@/components/review/use-batch-preview";
import { Card, CardBody } from "@/components/ui/card";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { WalletGate } from "@/components/wallet/wallet-gate";
import type { ProposalDetail } from "@/lib/api/console";
import { draftOfCalls } from "@/lib/drafts/draft";
import { escapeControls } from "@/lib/model/format";
import { calldataWarnings } from "@/lib/review/calldata-warnings";
import type { Executed } from "@/lib/review/executed";
import { isRejection } from "@/lib/safe/approvals";
import { safeHashes } from "@/lib/safe/hash";
import { callsOf } from "@/lib/safe/transaction";
import type { Proposal } from "@/lib/safe/types";
import { OwnerSafesCard } from "./approve-on-chain";
import { DeleteCard } from "./delete-card";
import { ExecutedCards } from "./executed-cards";
import { ProposalActions } from "./proposal-actions";
import { ReplaceCard, SameNonceProposals } from "./same-nonce-proposals";
import { SignaturesCard } from "./signatures-card";
import { UnendorsedNotice } from "./unendorsed-notice";

function SettledNotice({ proposal: { status, executionHash } }: { proposal: Proposal }): ReactNode {
  const where = executionHash && (
    <>
      In transaction <span className="hex">{executionHash}</span>.
    </>
  );
  if (status === "executed")
    return (
      <Notice tone="info" title="This proposal has been executed">
        {where}
      </Notice>
    );
  if (status === "failed")
    return (
      <Notice tone="bad" title="Its nonce was spent, but its calls failed and nothing was applied">
        {where}
      </Notice>
    );
  if (status === "unknown")
    return (
      <Notice tone="warn" title="Its nonce is spent, but the endpoint does not show by which transaction">
        Check the Safe in a block explorer before proposing these calls again.
      </Notice>
    );
  return <Notice tone="neutral" title="Another transaction used its nonce, so it can never be executed" />;
}

function Review(detail: ProposalDetail): ReactNode {
  const { safe, proposal, stages, functionClaims } = detail;
  const [alone, setAlone] = useState(false);
  const { chainId, address } = safe;
  const { transaction, title } = proposal;
  const isPending = proposal.status === "pending" && BigInt(transaction.nonce) >= BigInt(safe.nonce);
  const calls = useMemo(() => callsOf(transaction, address), [transaction, address]);
  const preview = usePreview(isPending ? { chainId, sender: address, transaction, alone } : undefined);
  const isExecuted = proposal.status === "executed" && proposal.executionHash !== null;
  const executed = useQuery({
    queryKey: ["executed", chainId, proposal.safeTxHash],
    queryFn: () => fetchJson<Executed>(`/api/console/queue/${idOf(safe)}/${proposal.safeTxHash}/executed`),
    enabled: isExecuted,
  });
  const known = isExecuted ? executed.data : preview.data;
  const warnings = useMemo(() => calldataWarnings(address, transaction), [transaction, address]);
  const names = useNames(
    chainId,
    [
      safe.owners,
      proposal.confirmations.map(({ owner }) => owner),
      calls,
      warnings,
      { ...transaction, data: undefined },
    ],
    known?.names,
    functionClaims,
  );
  const hashes = safeHashes(safe, transaction);
  const isGenuine = hashes.safeTx === proposal.safeTxHash;

  const side = (
    <>
      <SignaturesCard safe={safe} proposal={proposal} executed={executed.data} names={names}>
        {isPending && (
          <WalletGate chainId={chainId} purpose="sign or execute">
            {(account) => (
              <ProposalActions
                key={account}
                safe={safe}
                proposal={proposal}
                account={account}
                isGenuine={isGenuine}
                preview={preview}
                calldataWarnings={warnings}
              />
            )}
          </WalletGate>
        )}
      </SignaturesCard>
      <OwnerSafesCard {...detail} names={names} />
      <SignedFieldsCard transaction={transaction} names={names} />
      <HashesCard hashes={hashes} />
      {isPending && <ReplaceCard {...detail} />}
      {isPending && <DeleteCard {...detail} />}
      {!isRejection(proposal) && (
        <Card title="Reuse these calls">
          <CardBody>
            <AppendToDraft
              incoming={draftOfCalls(chainId, address, title ?? "", calls, functionClaims)}
              label="Copy to my batch"
            />
          </CardBody>
        </Card>
      )}
    </>
  );
  return (
    <>
      <div>
        <h2 className="text-base font-semibold">
          {isRejection(proposal) ? "Rejection of" : "Proposal with"} nonce {transaction.nonce}
        </h2>
        {title && (
          <p className="text-muted">
            Its proposer calls it{" "}
            <q>
              <bdi>{escapeControls(title)}</bdi>
            </q>
            .
          </p>
        )}
      </div>
      {!isGenuine && (
        <Notice tone="bad" title="Do not sign: the hash does not match">
          The hash that the queue gives for this proposal does not match the hash computed from its fields.
        </Notice>
      )}
      <ReviewLayout side={side}>
        <UnendorsedNotice {...detail} />
        <SameNonceProposals {...detail} />
        {isPending && isRejection(proposal) && (
          <Notice tone="info">
            Executing this only uses up the nonce, which cancels every other proposal with that nonce.
          </Notice>
        )}
        {isPending && transaction.nonce !== safe.nonce && (
          <Checkbox checked={alone} onChange={setAlone}>
            Preview it alone, without the proposals before it
          </Checkbox>
        )}
        {proposal.status === "pending" && !isPending && (
          <Notice tone="info" title="Its nonce has been spent">
            The queue has not yet recorded which transaction executed it.
          </Notice>
        )}
        {isPending && (
          <PreviewView chainId={chainId} query={preview} names={names} calldataWarnings={warnings} />
        )}
        {proposal.status !== "pending" && <SettledNotice proposal={proposal} />}
        <NextStages key={proposal.status} chainId={chainId} stages={stages} />
        {isExecuted && <ExecutedCards query={executed} names={names} />}
        <Card title="Calls" note="Decoded from calldata, in execution order.">
          <CallList
            calls={calls}
            names={names}
            systems={known?.systems ?? NO_SYSTEMS}
            failedCall={failedCallOf(preview.data)}
          />
        </Card>
      </ReviewLayout>
    </>
  );
}

export function ProposalPage({ safe, safeTxHash }: { safe: Located; safeTxHash: Hex }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["proposal", idOf(safe), safeTxHash],
    queryFn: () => fetchJson<ProposalDetail>(`/api/console/queue/${idOf(safe)}/${safeTxHash}`),
  });
  // The Safe and the hash come from the URL, because the queue's answer is not trusted.
  return (
    <>
      <ErrorNotice title="The proposal could not be read" error={error} />
      {data ? (
        <Review {...data} safe={{ ...data.safe, ...safe }} proposal={{ ...data.proposal, safeTxHash }} />
      ) : (
        !error && <Loading>Reading the proposal</Loading>
      )}
    </>
  );
}
