import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { escapeControls, plural } from "@/lib/model/format";
import { isRejection, validConfirmations } from "@/lib/safe/approvals";
import { callsOf } from "@/lib/safe/transaction";
import type { Proposal, SafeInfo } from "@/lib/safe/types";

export function ProposalName({ proposal }: { proposal: Proposal }): ReactNode {
  const { safe, transaction, title } = proposal;
  return (
    <>
      Nonce {transaction.nonce}:{" "}
      {isRejection(proposal) ? "rejection" : plural(callsOf(transaction, safe).length, "call")}
      {title && (
        <>
          ,{" "}
          <q>
            <bdi>{escapeControls(title)}</bdi>
          </q>
        </>
      )}
    </>
  );
}

export function ProposalStatus({ safe, proposal }: { safe: SafeInfo; proposal: Proposal }): ReactNode {
  if (proposal.status === "executed") return <Badge tone="info">Executed</Badge>;
  if (proposal.status === "failed") return <Badge tone="bad">Failed, nothing applied</Badge>;
  if (proposal.status === "replaced") return <Badge>Replaced</Badge>;
  if (proposal.status === "unknown") return <Badge tone="warn">Nonce spent, outcome unknown</Badge>;
  const signed = validConfirmations(safe, proposal).length;
  return (
    <Badge tone={signed >= safe.threshold ? "info" : "warn"}>
      {signed} of {safe.threshold} signatures
    </Badge>
  );
}
