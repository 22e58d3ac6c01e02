import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useConfig } from "wagmi";
import { Labelled } from "@/components/forms/labelled";
import { contractPath } from "@/components/paths";
import { updateDraft } from "@/components/storage/use-draft";
import { keepStages } from "@/components/storage/use-stages";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { signAndPropose } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import { OtherWalletButton, WalletGate } from "@/components/wallet/wallet-gate";
import { type Draft, removeItems, stagesOf } from "@/lib/batch/draft";
import type { SafeInfo } from "@/lib/safe/types";
import { Acknowledge } from "./acknowledge";
import { doubtAbout } from "./preview-view";
import type { BatchPreview, Signable } from "./use-batch-preview";

interface ProposeProps {
  draft: Draft;
  batch: BatchPreview;
  safe: SafeInfo;
  /** As typed; empty for the queue's next free nonce. */
  nonce: string;
  onNonce(text: string): void;
}

function nonceProblem(nonce: string, safe: SafeInfo): string | undefined {
  if (!/^\d{0,20}$/.test(nonce)) return "A nonce is a whole number.";
  return nonce !== "" && BigInt(nonce) < BigInt(safe.nonce)
    ? `That nonce is spent: the Safe is at ${safe.nonce}.`
    : undefined;
}

function nonceHelp(nonce: string, next: string | undefined, safe: SafeInfo): string {
  if (next === undefined) return `The Safe is at ${safe.nonce}.`;
  if (nonce !== "" && BigInt(nonce) < BigInt(next))
    return "A queued proposal may have this nonce. Only one of the two can execute.";
  const waiting = BigInt(nonce || next) - BigInt(safe.nonce);
  return waiting > 0n
    ? `It executes after ${waiting} earlier ${waiting === 1n ? "nonce" : "nonces"}, whose effects are not in this preview.`
    : "It is next in line.";
}

export function Propose({ draft, batch, safe, nonce, onNonce }: ProposeProps): ReactNode {
  const wallet = useConfig();
  const { position, preview, signable } = batch;
  const problem = nonceProblem(nonce, safe);
  const proposing = useMutation({
    async mutationFn({ account, signed }: { account: Address; signed: Signable }) {
      const { items, title, chainId } = draft;
      // Someone may have proposed since this page was loaded.
      if (
        nonce === "" &&
        (await position.refetch({ throwOnError: true })).data?.nextNonce !== signed.transaction.nonce
      )
        throw new Error(
          "Another proposal has just taken that nonce. The preview now has the next one: check it and sign again.",
        );
      const safeTxHash = await signAndPropose({ wallet, account, ...signed }, title, stagesOf(draft));
      keepStages(chainId, stagesOf(draft));
      updateDraft(chainId, (now) =>
        removeItems(
          now,
          items.map(({ id }) => id),
        ),
      );
      location.assign(contractPath(safe, "queue", safeTxHash));
    },
  });
  return (
    <>
      <Labelled
        label="Nonce"
        error={problem}
        help={problem ? undefined : nonceHelp(nonce, position.data?.nextNonce, safe)}
      >
        {(control) => (
          <input
            {...control}
            value={nonce}
            placeholder={position.data?.nextNonce}
            onChange={(event) => onNonce(event.target.value.trim())}
            inputMode="numeric"
            className="control"
          />
        )}
      </Labelled>
      <ErrorNotice title="The queue could not be read, so the next nonce is unknown" error={position.error} />
      {preview.data && position.data && !signable && !problem && (
        <Notice tone="bad">
          The server simulated another transaction than the one shown here, so it cannot be signed.
        </Notice>
      )}
      <WalletGate chainId={draft.chainId} purpose="propose">
        {(account) =>
          safe.owners.includes(account) ? (
            <Acknowledge doubt={preview.data && doubtAbout(preview.data)}>
              {(isCleared) => (
                <Button
                  variant="primary"
                  className="w-full"
                  disabled={
                    !signable ||
                    !isCleared ||
                    problem !== undefined ||
                    proposing.isPending ||
                    proposing.isSuccess
                  }
                  onClick={() => signable && proposing.mutate({ account, signed: signable })}
                >
                  {proposing.isPending ? "Waiting for the wallet" : "Sign and propose"}
                </Button>
              )}
            </Acknowledge>
          ) : (
            <>
              <Notice tone="warn">
                The connected account is not an owner of this Safe. Share the batch with one, or export it.
              </Notice>
              <OtherWalletButton />
            </>
          )
        }
      </WalletGate>
      <ErrorNotice
        title="Not proposed. Your batch is kept."
        error={proposing.error && walletMessage(proposing.error)}
      />
      {position.data && (
        <p className="text-xs text-muted">
          Signing costs no gas. The proposal goes to{" "}
          {position.data.kind === "service" ? "the Safe Transaction Service" : "this console's own queue"}.
        </p>
      )}
    </>
  );
}
