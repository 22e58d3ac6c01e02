import type { ReactNode } from "react";
import { batchPath, contractPath } from "@/components/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { ProposalDetail } from "@/lib/api/console";
import { plural } from "@/lib/model/format";
import { isRejection } from "@/lib/safe/approvals";
import { callsOf } from "@/lib/safe/transaction";
import { ProposalStatus } from "./status";

export function SameNonceProposals({ safe, rivals }: ProposalDetail): ReactNode {
  if (!rivals)
    return <Notice tone="warn">The queue could not be read, so other proposals may have this nonce.</Notice>;
  if (rivals.length === 0) return null;
  return (
    <Notice tone="warn" title="Other proposals have this nonce, and only one can execute">
      <ul>
        {rivals.map((rival) => (
          <li key={rival.safeTxHash}>
            <a className="link" href={contractPath(safe, "queue", rival.safeTxHash)}>
              {isRejection(rival)
                ? "A rejection"
                : `Another, of ${plural(callsOf(rival.transaction, safe.address).length, "call")}`}
            </a>{" "}
            <ProposalStatus safe={safe} proposal={rival} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}

export function ReplaceCard({ safe, proposal: { transaction } }: ProposalDetail): ReactNode {
  return (
    <Card title="Replace it" note="Its signatures stay valid until the nonce is spent.">
      <CardBody>
        <ButtonLink href={`${batchPath(safe.chainId)}?replace=${safe.address}:${transaction.nonce}`}>
          Propose my batch with nonce {transaction.nonce}
        </ButtonLink>
      </CardBody>
    </Card>
  );
}
