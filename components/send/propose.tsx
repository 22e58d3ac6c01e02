import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useConfig } from "wagmi";
import { contractPath } from "@/components/paths";
import { type Gate, SigningGate } from "@/components/review/signing-gate";
import type { BatchPreview, Signable } from "@/components/review/use-batch-preview";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { execute, signAndPropose } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import { OtherWalletButton, WalletGate } from "@/components/wallet/wallet-gate";
import { withApproved } from "@/components/wallet/with-approved";
import { type Draft, signaturesOf, stagesOf } from "@/lib/drafts/draft";
import { approvalSignature } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import { ServiceNotice } from "./service-notice";

interface ProposeProps {
  draft: Draft;
  batch: BatchPreview;
  safe: SafeInfo;
  /** As typed; empty for the queue's next free nonce. */
  nonce: string;
  onNonce(text: string): void;
  /** The connected account is a delegate of an owner. */
  isDelegate: boolean;
  /** Submits to other Safes' queues the transactions whose hashes this one approves. */
  fileApproved(): Promise<void>;
  /** Also called when the batch is executed without being queued. */
  onProposed(): void;
  onExecuted(): void;
}

interface Signing {
  account: Address;
  signed: Signable;
  gate: Gate;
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
    return "A queued proposal has this nonce. Only one of the two can execute.";
  if (nonce !== "" && BigInt(nonce) > BigInt(next))
    return `No proposal has nonce ${next} yet, so this one cannot execute until that nonce is spent.`;
  const waiting = BigInt(nonce || next) - BigInt(safe.nonce);
  return waiting > 0n
    ? `It executes after ${waiting} earlier ${waiting === 1n ? "nonce" : "nonces"}.`
    : "It is next in line.";
}

export function Propose(props: ProposeProps): ReactNode {
  const { draft, batch, safe, nonce, onNonce, isDelegate, fileApproved, onProposed, onExecuted } = props;
  const wallet = useConfig();
  const { position, preview, signable } = batch;
  const problem = nonceProblem(nonce, safe);
  const proposing = useMutation({
    async mutationFn({ account, signed, gate }: Signing) {
      // Someone may have proposed since this page was loaded.
      if (
        nonce === "" &&
        (await position.refetch({ throwOnError: true })).data?.nextNonce !== signed.transaction.nonce
      )
        throw new Error(
          "Another proposal has just taken that nonce. The preview now has the next one: check it and sign again.",
        );
      await gate.recheck();
      const safeTxHash = await withApproved(fileApproved, () =>
        signAndPropose(
          { wallet, account, ...signed },
          draft.title,
          stagesOf(draft),
          signaturesOf(draft.items),
        ),
      );
      onProposed();
      location.assign(contractPath(safe, "queue", safeTxHash));
    },
  });
  const queries = useQueryClient();
  const executing = useMutation({
    async mutationFn({ account, signed, gate }: Signing) {
      await gate.recheck();
      await withApproved(fileApproved, () =>
        execute({ wallet, account, ...signed }, [approvalSignature(account)], gate),
      );
      onProposed();
      onExecuted();
      await queries.invalidateQueries();
    },
  });
  const isBusy = proposing.isPending || proposing.isSuccess || executing.isPending;
  const isNext = signable?.transaction.nonce === safe.nonce;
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
          The transaction that the server simulated differs from the one shown here, so it cannot be signed.
        </Notice>
      )}
      <ServiceNotice batch={batch} />
      <WalletGate chainId={draft.chainId} purpose="propose">
        {(account) =>
          safe.owners.includes(account) || isDelegate ? (
            <SigningGate subject={signable?.hashes.safeTx ?? ""} query={preview}>
              {(gate) => {
                const disabled = !signable || !gate.isOpen || problem !== undefined || isBusy;
                return (
                  <>
                    <Button
                      variant="primary"
                      className="w-full"
                      disabled={disabled}
                      onClick={() => signable && proposing.mutate({ account, signed: signable, gate })}
                    >
                      {proposing.isPending ? "Waiting for the wallet" : "Sign and propose"}
                    </Button>
                    {safe.threshold === 1 && !isDelegate && isNext && (
                      <Button
                        className="w-full"
                        disabled={disabled}
                        onClick={() => signable && executing.mutate({ account, signed: signable, gate })}
                      >
                        {executing.isPending ? "Waiting for the wallet and the chain" : "Execute now"}
                      </Button>
                    )}
                  </>
                );
              }}
            </SigningGate>
          ) : (
            <>
              {account === safe.address && (
                <Notice tone="info">
                  The Safe itself is connected as a wallet. Open the console as a Safe App, or connect an
                  owner.
                </Notice>
              )}
              <OtherWalletButton />
            </>
          )
        }
      </WalletGate>
      <ErrorNotice
        title="Not proposed. Your batch is kept."
        error={proposing.error && walletMessage(proposing.error)}
      />
      <ErrorNotice
        title="Not executed. Your batch is kept."
        error={executing.error && walletMessage(executing.error)}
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
