import clsx from "clsx";
import type { ReactNode } from "react";
import type { Address, Hex } from "viem";
import { Words } from "@/components/text/words";
import { functionKey, type Names } from "@/lib/names/names";
import { type Clause, describeCondition } from "@/lib/systems/zodiac-roles/conditions/describe";
import type { FlatCondition } from "@/lib/systems/zodiac-roles/conditions/model";

/** Lines to highlight, by flat node index, each with what to show under it. */
export type Marks = ReadonlyMap<number, ReactNode>;

interface ClauseListProps {
  clauses: Clause[];
  names: Names;
  marks?: Marks;
}

export function ClauseList({ clauses, names, marks }: ClauseListProps): ReactNode {
  return (
    <ul className="mt-0.5 ml-1 space-y-0.5 border-l-2 pl-3">
      {clauses.map((clause, position) => {
        const marked = clause.nodes.find((node) => marks?.has(node));
        return (
          <li key={position} className={clause.free ? "text-muted" : undefined}>
            <div
              data-failing={marked === undefined ? undefined : ""}
              className={clsx(marked !== undefined && "rounded bg-bad-soft px-2 py-1 ring-1 ring-bad/50")}
            >
              <Words sentence={clause.text} names={names} />
              {marked !== undefined && marks?.get(marked)}
            </div>
            {clause.children.length > 0 && (
              <ClauseList clauses={clause.children} names={names} marks={marks} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

interface ConditionProps {
  conditions: readonly FlatCondition[];
  target: Address;
  selector: Hex;
  names: Names;
  marks?: Marks;
  /** Leave out the parameters that may be anything. */
  hideFree?: boolean;
}

/** Continues a sentence such as "MANAGER may call approve on WETH". */
export function ConditionView({
  conditions,
  target,
  selector,
  names,
  marks,
  hideFree,
}: ConditionProps): ReactNode {
  const { clauses, abiMismatch } = describeCondition(
    conditions,
    target,
    names.functions[functionKey(target, selector)],
  );
  return (
    <>
      {" when"}
      <ClauseList
        clauses={hideFree ? clauses.filter(({ free }) => !free) : clauses}
        names={names}
        marks={marks}
      />
      {abiMismatch && (
        <p className="text-xs text-warn">
          This condition does not divide the call's data as the function's ABI does, so positions are given
          instead of names.
        </p>
      )}
    </>
  );
}
