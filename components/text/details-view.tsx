import clsx from "clsx";
import type { ReactNode } from "react";
import type { Clause, Details } from "@/lib/kernel/details";
import type { Names } from "@/lib/names/names";
import { Words } from "./words";

interface Common {
  names: Names;
  /** Highlights a line as failing, with the note to show under it. */
  markOf?(clause: Clause): { note: ReactNode } | undefined;
}

function ClauseList({ clauses, names, markOf }: Common & { clauses: Clause[] }): ReactNode {
  return (
    <ul className="mt-0.5 ml-1 space-y-0.5 border-l-2 pl-3">
      {clauses.map((clause, position) => {
        const mark = markOf?.(clause);
        return (
          <li key={position} className={clause.free ? "text-muted" : undefined}>
            <div
              data-failing={mark && ""}
              className={clsx(mark && "rounded bg-bad-soft px-2 py-1 ring-1 ring-bad/50")}
            >
              <Words sentence={clause.text} names={names} />
              {mark?.note}
            </div>
            {clause.children.length > 0 && (
              <ClauseList clauses={clause.children} names={names} markOf={markOf} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

export function DetailsView({ details, ...common }: Common & { details: Details | undefined }): ReactNode {
  if (!details) return null;
  return (
    <>
      {details.lead && ` ${details.lead}`}
      <ClauseList clauses={details.clauses} {...common} />
      {details.warning && <p className="text-xs text-warn">{details.warning}</p>}
    </>
  );
}
