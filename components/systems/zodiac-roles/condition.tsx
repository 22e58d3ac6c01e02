import type { ReactNode } from "react";
import type { Address, Hex } from "viem";
import { DetailsView } from "@/components/text/details-view";
import type { Names } from "@/lib/names/names";
import type { Clause } from "@/lib/systems/zodiac-roles/conditions/describe";
import type { FlatCondition } from "@/lib/systems/zodiac-roles/conditions/model";
import { conditionDetails } from "@/lib/systems/zodiac-roles/details";

/** Lines to highlight, by flat node index, each with what to show under it. */
export type Marks = ReadonlyMap<number, ReactNode>;

interface ConditionProps {
  conditions: readonly FlatCondition[];
  target: Address;
  selector: Hex;
  names: Names;
  marks?: Marks;
  /** Leave out the parameters that may be anything. */
  hideFree?: boolean;
}

export function ConditionView({
  conditions,
  target,
  selector,
  names,
  marks,
  hideFree,
}: ConditionProps): ReactNode {
  const details = conditionDetails(conditions, target, selector, names);
  const markOf = ({ nodes }: Clause): { note: ReactNode } | undefined => {
    const marked = nodes.find((node) => marks?.has(node));
    return marked === undefined ? undefined : { note: marks?.get(marked) };
  };
  const clauses = hideFree ? details.clauses.filter(({ free }) => !free) : details.clauses;
  return <DetailsView details={{ ...details, clauses }} names={names} markOf={markOf} />;
}
