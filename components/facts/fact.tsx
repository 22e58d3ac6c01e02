import type { ReactNode } from "react";
import { DetailsView } from "@/components/text/details-view";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { detailsOfFact } from "@/lib/inspect/describe-fact";
import type { Fact } from "@/lib/model/fact";
import type { Names } from "@/lib/names/names";

export interface FactProps {
  fact: Fact;
  names: Names;
}

export function NoEffect({ reason }: { reason: string | undefined }): ReactNode {
  return (
    <p className="mt-0.5 text-xs text-muted">
      <Badge tone="warn">No effect</Badge> {reason}
    </p>
  );
}

export function FactView({ fact, names }: FactProps): ReactNode {
  return (
    <>
      <Words sentence={fact.text} names={names} />
      <DetailsView details={detailsOfFact(fact, names)} names={names} />
      {fact.active === false && <NoEffect reason={fact.inactiveBecause} />}
    </>
  );
}
