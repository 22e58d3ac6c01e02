import type { ReactNode } from "react";
import { functionKey } from "@/lib/names/names";
import { type FactProps, FactView } from "./fact";
import { OwnAbiFact } from "./own-abi-fact";

/** A fact on a server-rendered page, where the visitor's own ABIs are not known. */
export function ExplorerFact({ fact, names }: FactProps): ReactNode {
  const view = <FactView fact={fact} names={names} />;
  if (
    fact.kind !== "permission" ||
    !fact.selector ||
    names.functions[functionKey(fact.target, fact.selector)]
  )
    return view;
  return (
    <OwnAbiFact fact={fact} names={names} target={fact.target} selector={fact.selector}>
      {view}
    </OwnAbiFact>
  );
}
