import clsx from "clsx";
import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/details";
import { differenceOf, labelOfChange } from "@/lib/inspect/describe-change";
import { detailsOfFact } from "@/lib/inspect/describe-fact";
import type { EditedClause } from "@/lib/inspect/diff-clauses";
import type { Change } from "@/lib/model/diff";
import type { Direction } from "@/lib/model/direction";
import type { Fact } from "@/lib/model/fact";
import type { Stretch } from "@/lib/model/sentence-diff";
import type { Names } from "@/lib/names/names";
import { FactView, NoEffect } from "./fact";

export interface Naming {
  names: Names;
  /** For the first side of a comparison, which may be on another chain. */
  earlierNames?: Names;
}

const BADGES: Record<Direction, { tone: Tone; label: string }> = {
  wider: { tone: "warn", label: "Widens" },
  both: { tone: "warn", label: "Widens and narrows" },
  unknown: { tone: "neutral", label: "May widen" },
  narrower: { tone: "neutral", label: "Narrows" },
  same: { tone: "neutral", label: "Allows the same" },
};

function Stretches({ stretches, names }: { stretches: Stretch[]; names: Names }): ReactNode {
  return stretches.map(({ text, differs }, position) => (
    <span key={position} className={clsx(differs && text.length > 0 && "rounded bg-accent/15 font-semibold")}>
      <Words sentence={text} names={names} />
    </span>
  ));
}

function Edits({ clauses, names, earlierNames = names }: Naming & { clauses: EditedClause[] }): ReactNode {
  if (clauses.length === 0) return null;
  return (
    <ul className="mt-0.5 ml-1 space-y-0.5 border-l-2 pl-3">
      {clauses.map(({ text, children, edit, isEditInWords, free }, position) => {
        const own = edit === "removed" ? earlierNames : names;
        return (
          <li key={position}>
            {edit && (
              <span
                className={clsx("text-xs font-semibold", edit === "added" ? "text-accent" : "text-muted")}
              >
                <span aria-hidden>{edit === "added" ? "+" : "−"}</span>{" "}
                {!isEditInWords && (edit === "added" ? "Now: " : "No longer: ")}
              </span>
            )}
            <span className={clsx(free && !edit && "text-muted")}>
              <Words sentence={text} names={own} />
            </span>
            <Edits clauses={children} names={own} earlierNames={earlierNames} />
          </li>
        );
      })}
    </ul>
  );
}

function Edited({
  before,
  after,
  names,
  earlierNames = names,
}: Naming & { before: Fact; after: Fact }): ReactNode {
  const { sentence, clauses, note } = differenceOf(before, after, names, earlierNames);
  const details = detailsOfFact(after, names);
  // All of a revived fact comes into force, so none of it is folded.
  const isRevived = before.active === false && after.active !== false;
  return (
    <>
      {isRevived ? (
        <FactView fact={after} names={names} />
      ) : sentence ? (
        <Stretches stretches={sentence.now} names={names} />
      ) : (
        <Words sentence={after.text} names={names} />
      )}
      {sentence?.was.some(({ differs, text }) => differs && text.length > 0) && (
        <p className="text-muted">
          Was: <Stretches stretches={sentence.was} names={earlierNames} />
        </p>
      )}
      <Edits clauses={clauses} names={names} earlierNames={earlierNames} />
      {note && <p className="text-xs text-muted">{note}</p>}
      {details?.warning && !isRevived && <p className="text-xs text-warn">{details.warning}</p>}
      {after.active === false && <NoEffect reason={after.inactiveBecause} />}
      {!isRevived && (details || sentence?.isAbridged) && (
        <Disclosure summary="In full">
          <FactView fact={after} names={names} />
        </Disclosure>
      )}
    </>
  );
}

/** A fact that comes or goes is shown whole; of one that stays, only what differs. */
export function ChangeView({ change, names, earlierNames = names }: Naming & { change: Change }): ReactNode {
  const { before, after, direction } = change;
  const label = labelOfChange(change);
  const isLoss = label === "Removed" || label === "Switched off";
  const badge = BADGES[direction];
  return (
    <div
      className={clsx(
        "grid gap-x-2 border-l-[3px] px-3 py-1.5 sm:grid-cols-[6rem_1fr]",
        isLoss ? "border-l-muted bg-sunken" : "border-l-accent bg-accent-soft/60",
      )}
    >
      <span className={clsx("text-xs leading-6 font-semibold", isLoss ? "text-muted" : "text-accent")}>
        <span aria-hidden>{label === "Changed" ? "±" : isLoss ? "−" : "+"}</span> {label}
      </span>
      <div className="min-w-0">
        <span className="float-right ml-2">
          <Badge tone={badge.tone}>{badge.label}</Badge>
        </span>
        {before && after && (
          <Edited before={before} after={after} names={names} earlierNames={earlierNames} />
        )}
        {!before && after && <FactView fact={after} names={names} />}
        {before && !after && <FactView fact={before} names={earlierNames} />}
      </div>
    </div>
  );
}
