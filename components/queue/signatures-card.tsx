import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, CardBody } from "@/components/ui/card";
import type { Names } from "@/lib/names/names";
import type { Executed } from "@/lib/review/executed";
import type { Proposal, SafeInfo } from "@/lib/safe/types";
import { ProposalStatus } from "./status";

interface SignaturesCardProps {
  safe: SafeInfo;
  proposal: Proposal;
  executed?: Executed;
  names: Names;
  children: ReactNode;
}

export function SignaturesCard({
  safe,
  proposal,
  executed,
  names,
  children,
}: SignaturesCardProps): ReactNode {
  const signers = [...proposal.confirmations.map(({ owner }) => owner), ...(executed?.signers ?? [])];
  const isPending = proposal.status === "pending";
  return (
    <Card title="Signatures" actions={<ProposalStatus safe={safe} proposal={proposal} />}>
      <CardBody>
        <ul className="space-y-1">
          {[...new Set([...signers, ...(isPending ? safe.owners : [])])].map((owner) => (
            <li key={owner} className="flex items-center gap-2">
              {signers.includes(owner) ? (
                <CircleCheck role="img" aria-label="Signed" className="size-4 shrink-0 text-accent" />
              ) : (
                <Circle role="img" aria-label="Not signed" className="size-4 shrink-0 text-edge" />
              )}
              <span>
                <Account address={owner} names={names} />
              </span>
              {isPending && !safe.owners.includes(owner) && (
                <Badge tone="warn">Void: no longer an owner</Badge>
              )}
            </li>
          ))}
        </ul>
        {executed && (
          <p className="text-xs text-muted">
            Executed by <Account address={executed.executor} names={names} />.
            {!executed.signers && " Its transaction does not show who signed, so the list may lack some."}
          </p>
        )}
        {children}
      </CardBody>
    </Card>
  );
}
