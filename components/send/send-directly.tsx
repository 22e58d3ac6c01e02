import type { UseQueryResult } from "@tanstack/react-query";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useConfig } from "wagmi";
import { type Gate, SigningGate } from "@/components/review/signing-gate";
import { Account } from "@/components/text/account";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { sendCall } from "@/components/wallet/wallet-actions";
import { walletMessage } from "@/components/wallet/wallet-error";
import { OtherWalletButton, WalletGate } from "@/components/wallet/wallet-gate";
import { withApproved } from "@/components/wallet/with-approved";
import type { Call } from "@/lib/model/call";
import type { Names } from "@/lib/names/names";
import type { Preview } from "@/lib/review/types";

interface SendDirectlyProps {
  sender: Address;
  calls: Call[];
  /** The preview of exactly these calls. Sending is disabled until it has loaded. */
  preview: UseQueryResult<Preview>;
  names: Names;
  /** Submits to Safes' queues the transactions whose hashes these calls approve. */
  fileApproved?(): Promise<void>;
  /** Receives the number of calls that were mined: fewer than all if one was rejected or failed. */
  onSent(count: number): void;
}

/** Sends calls from an EOA, one transaction for each. */
export function SendDirectly({
  sender,
  calls,
  preview,
  names,
  fileApproved = async () => {},
  onSent,
}: SendDirectlyProps): ReactNode {
  const wallet = useConfig();
  const queries = useQueryClient();
  const sending = useMutation({
    async mutationFn(gate: Gate) {
      await gate.recheck();
      let sent = 0;
      try {
        await withApproved(fileApproved, async () => {
          for (const call of calls) {
            await sendCall(wallet, sender, names.chainId, call, gate);
            sent += 1;
          }
        });
      } finally {
        if (sent > 0) onSent(sent);
      }
    },
    onSettled: () => queries.invalidateQueries({ queryKey: ["state"] }),
  });
  const label = calls.length === 1 ? "Send from this wallet" : `Send as ${calls.length} transactions`;
  return (
    <>
      <WalletGate chainId={names.chainId} purpose="send it">
        {(account) =>
          account === sender ? (
            <SigningGate subject={JSON.stringify([sender, calls])} query={preview}>
              {(gate) => (
                <Button
                  variant="primary"
                  className="w-full"
                  disabled={!gate.isOpen || sending.isPending}
                  onClick={() => sending.mutate(gate)}
                >
                  {sending.isPending ? "Waiting for the wallet and the chain" : label}
                </Button>
              )}
            </SigningGate>
          ) : (
            <>
              <Notice tone="info">
                Only the key of <Account address={sender} names={names} /> can send this. Connect that wallet,
                or pass the link on to its holder.
              </Notice>
              <OtherWalletButton />
            </>
          )
        }
      </WalletGate>
      <ErrorNotice
        title="Not sent. The unsent calls stay in your batch."
        error={sending.error && walletMessage(sending.error)}
      />
    </>
  );
}
