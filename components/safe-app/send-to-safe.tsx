import type { UseQueryResult } from "@tanstack/react-query";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { SigningGate } from "@/components/review/signing-gate";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { withApproved } from "@/components/wallet/with-approved";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import type { Preview } from "@/lib/review/types";
import type { SafeApp } from "./connect";

interface SendToSafeProps {
  app: SafeApp;
  calls: Call[];
  preview: UseQueryResult<Preview>;
  /** Submits to other Safes' queues the transactions whose hashes these calls approve. */
  fileApproved(): Promise<void>;
  onSent(): void;
}

export function SendToSafe({ app, calls, preview, fileApproved, onSent }: SendToSafeProps): ReactNode {
  const sending = useMutation({
    mutationFn: (recheck: () => Promise<void>) =>
      recheck().then(() => withApproved(fileApproved, () => app.send(calls))),
    onSuccess: onSent,
  });
  if (calls.some(({ operation }) => operation === DELEGATECALL))
    return (
      <Notice tone="bad">
        Safe would turn this batch's delegatecall into a plain call. Open the console in a tab of its own to
        propose it.
      </Notice>
    );
  if (app.isReadOnly) return <Notice tone="info">Connect an owner's wallet in Safe to send this.</Notice>;
  return (
    <>
      <SigningGate subject={JSON.stringify(calls)} query={preview}>
        {({ isOpen, recheck }) => (
          <Button
            variant="primary"
            className="w-full"
            disabled={!isOpen || sending.isPending}
            onClick={() => sending.mutate(recheck)}
          >
            {sending.isPending ? "Waiting for Safe" : "Send to Safe"}
          </Button>
        )}
      </SigningGate>
      <ErrorNotice title="Not sent. Your batch is kept." error={sending.error} />
      <p className="text-xs text-muted">
        Safe chooses the nonce and packs the calls, so its hash may differ from the one here.
      </p>
    </>
  );
}
