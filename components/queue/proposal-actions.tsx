import type { UseQueryResult } from "@tanstack/react-query";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useConfig } from "wagmi";
import { contractPath } from "@/components/paths";
import { SigningGate } from "@/components/review/signing-gate";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { execute, sendCall, signAndConfirm, signAndPropose } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import { OtherWalletButton } from "@/components/wallet/wallet-gate";
import type { Finding } from "@/lib/model/finding";
import type { Preview } from "@/lib/review/types";
import { isRejection, signaturesFor, validConfirmations } from "@/lib/safe/approvals";
import { safeHashes } from "@/lib/safe/hash";
import { rejectionOf } from "@/lib/safe/transaction";
import type { Proposal, SafeInfo } from "@/lib/safe/types";
import { approvalCall } from "./approve-on-chain";

interface ProposalActionsProps {
  safe: SafeInfo;
  proposal: Proposal;
  account: Address;
  /** The hash computed from its fields equals the hash that the queue states. */
  isGenuine: boolean;
  preview: UseQueryResult<Preview>;
  calldataWarnings: Finding[];
}

export function ProposalActions({
  safe,
  proposal,
  account,
  isGenuine,
  preview,
  calldataWarnings,
}: ProposalActionsProps): ReactNode {
  const queries = useQueryClient();
  const { transaction } = proposal;
  const signing = { wallet: useConfig(), account, safe, transaction };
  const acting = useMutation({
    mutationFn: ({ work }: { failure: string; work: () => Promise<void> }) => work(),
    onSettled: () => queries.invalidateQueries({ queryKey: ["proposal"] }),
    // A failed execution means that the chain has changed since the preview.
    onError: () => queries.invalidateQueries({ queryKey: ["preview"] }),
  });

  const isOwner = safe.owners.includes(account);
  const signed = validConfirmations(safe, proposal);
  const hasSigned = signed.some(({ owner }) => owner === account);
  const isFullySigned = signed.length >= safe.threshold;
  const signatures = signaturesFor(safe, proposal, account);
  const isNext = transaction.nonce === safe.nonce;

  async function approve(): Promise<void> {
    await sendCall(
      signing.wallet,
      account,
      safe.chainId,
      approvalCall(safe, safeHashes(safe, transaction).safeTx),
    );
  }

  async function reject(): Promise<void> {
    const safeTxHash = await signAndPropose(
      { ...signing, transaction: rejectionOf(safe.address, transaction.nonce) },
      "",
    );
    location.assign(contractPath(safe, "queue", safeTxHash));
  }

  return (
    <>
      {((isOwner && !hasSigned && !isFullySigned) || (signatures && isNext)) && (
        <SigningGate subject={proposal.safeTxHash} query={preview} withoutPreview={calldataWarnings}>
          {({ isOpen, expectsFailure, recheck }) => {
            const disabled = !isOpen || !isGenuine || acting.isPending;
            return (
              <>
                {isOwner && !hasSigned && !isFullySigned && (
                  <Button
                    variant="primary"
                    className="w-full"
                    disabled={disabled}
                    onClick={() =>
                      acting.mutate({
                        failure: "Not signed",
                        work: () => recheck().then(() => signAndConfirm(signing)),
                      })
                    }
                  >
                    Sign
                  </Button>
                )}
                {isOwner && !hasSigned && !isFullySigned && (
                  <Button
                    className="w-full"
                    disabled={disabled}
                    title="For a wallet that cannot sign messages. It costs gas, and cannot be withdrawn."
                    onClick={() =>
                      acting.mutate({ failure: "Not approved", work: () => recheck().then(approve) })
                    }
                  >
                    Approve on chain
                  </Button>
                )}
                {signatures && isNext && (
                  <Button
                    variant={isFullySigned ? "primary" : "secondary"}
                    className="w-full"
                    disabled={disabled}
                    onClick={() =>
                      acting.mutate({
                        failure: "Not executed",
                        work: () => recheck().then(() => execute(signing, signatures, { expectsFailure })),
                      })
                    }
                  >
                    {isFullySigned ? "Execute" : "Approve and execute at once"}
                  </Button>
                )}
              </>
            );
          }}
        </SigningGate>
      )}
      {acting.isPending && <Notice tone="info">Waiting for the wallet and the chain.</Notice>}
      {!isNext && (
        <p className="text-xs text-muted">
          It can be executed once nonce {String(BigInt(transaction.nonce) - 1n)} is spent. The Safe is at{" "}
          {safe.nonce}.
        </p>
      )}
      {!isFullySigned && (hasSigned || !isOwner) && (
        <>
          <p className="text-muted">
            {isOwner
              ? "You have signed. It now needs another owner."
              : "The connected account is not an owner of this Safe."}
          </p>
          <OtherWalletButton />
        </>
      )}
      {isOwner && !isRejection(proposal) && (
        <Button
          variant="danger"
          className="w-full"
          disabled={acting.isPending}
          title="Proposes an empty transaction with the same nonce"
          onClick={() => acting.mutate({ failure: "Not rejected", work: reject })}
        >
          Reject
        </Button>
      )}
      <ErrorNotice
        title={`${acting.variables?.failure}. The proposal is kept.`}
        error={acting.error && walletMessage(acting.error)}
      />
    </>
  );
}
