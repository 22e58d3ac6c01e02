import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { validConfirmations } from "@/lib/safe/approvals";
import type { Proposal, SafeInfo } from "@/lib/safe/types";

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
