import type { ReactNode } from "react";
import { fetchJson } from "@/components/data/fetch-json";
import { idOf } from "@/components/paths";
import type { BatchPreview } from "@/components/review/use-batch-preview";
import { SendToSafe } from "@/components/safe-app/send-to-safe";
import { useSafeApp } from "@/components/safe-app/use-safe-app";
import { updateDraft } from "@/components/storage/use-draft";
import { keepStages } from "@/components/storage/use-stages";
import { Notice } from "@/components/ui/notice";
import { OtherWalletButton, WalletGate } from "@/components/wallet/wallet-gate";
import { callsOfItems, type Draft, stagesOf } from "@/lib/drafts/draft";
import { withoutFirstCalls } from "@/lib/review/divide";
import { safeHashes } from "@/lib/safe/hash";
import { Propose } from "./propose";
import { SendDirectly } from "./send-directly";
import type { Routing } from "./use-route";

interface DispatchProps {
  draft: Draft;
  routing: Routing;
  /** The preview of the outermost calls, which the route's origin sends. */
  batch: BatchPreview;
  nonce: string;
  onNonce(text: string): void;
  onDone(message: string): void;
}

/** The last step of a batch: proposing or sending it, depending on the route's origin. */
export function Dispatch({ draft, routing, batch, nonce, onNonce, onDone }: DispatchProps): ReactNode {
  const { chainId } = draft;
  const { sent, approvals, route } = routing;
  const { kind, calls, names } = batch;
  const app = useSafeApp();

  /** Submitted unsigned: the queue lists each one once its approval is on chain. */
  async function fileApproved(): Promise<void> {
    for (const { safe, transaction, by } of approvals)
      await fetchJson(`/api/console/queue/${idOf(safe)}`, {
        transaction,
        safeTxHash: safeHashes(safe, transaction).safeTx,
        sender: by,
        signature: null,
      });
  }
  /** A route either packs all the calls in one, or wraps each alone. */
  function removeFromDraft(count: number): void {
    keepStages(chainId, stagesOf(draft));
    updateDraft(chainId, (now) =>
      withoutFirstCalls(now, draft.items, count === calls.length ? callsOfItems(draft.items).length : count),
    );
  }

  if (app?.chainId === chainId && app.address === sent.sender)
    return (
      <SendToSafe
        app={app}
        calls={calls}
        preview={batch.preview}
        fileApproved={fileApproved}
        onSent={() => {
          removeFromDraft(calls.length);
          onDone("Handed to Safe, where its owners sign and execute it");
        }}
      />
    );
  if (kind?.kind === "safe")
    return (
      <Propose
        draft={draft}
        batch={batch}
        safe={kind.safe}
        nonce={nonce}
        onNonce={onNonce}
        isDelegate={route?.as === "delegate"}
        fileApproved={fileApproved}
        onProposed={() => removeFromDraft(calls.length)}
        onExecuted={() => onDone("Executed, and now on chain")}
      />
    );
  if (kind?.kind === "key" && sent.sender)
    return (
      <SendDirectly
        sender={sent.sender}
        calls={calls}
        preview={batch.preview}
        names={names}
        fileApproved={fileApproved}
        onSent={(count) => {
          removeFromDraft(count);
          onDone(`${count} ${count === 1 ? "transaction" : "transactions"} sent, and now on chain`);
        }}
      />
    );
  if (kind?.kind !== "contract") return null;
  return (
    <>
      {!routing.connected && (
        <Notice tone="info">
          The sender is a contract. Connect a wallet to look for a route to it, or export the batch.
        </Notice>
      )}
      <WalletGate chainId={chainId} purpose="find a route">
        {() => <OtherWalletButton />}
      </WalletGate>
    </>
  );
}
