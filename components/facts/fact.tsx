import type { ReactNode } from "react";
import { SYSTEM_DETAILS } from "@/components/systems/details";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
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
  const FactDetail = SYSTEM_DETAILS[fact.system]?.Fact;
  return (
    <>
      <Words sentence={fact.text} names={names} />
      {FactDetail && <FactDetail fact={fact} names={names} />}
      {fact.active === false && <NoEffect reason={fact.inactiveBecause} />}
    </>
  );
}
