import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import type { Change } from "@/lib/model/diff";
import { type Fact, factKey } from "@/lib/model/fact";
import type { Names } from "@/lib/names/names";
import type { ContractEffect } from "@/lib/review/types";
import { FactView } from "./fact";

function Line({
  fact,
  names,
  label,
  gain,
}: {
  fact: Fact;
  names: Names;
  label: string;
  gain: boolean;
}): ReactNode {
  return (
    <div
      className={`grid gap-x-2 border-l-[3px] px-3 py-1.5 sm:grid-cols-[5.5rem_1fr] ${gain ? "border-l-accent bg-accent-soft/60" : "border-l-muted bg-sunken"}`}
    >
      <span className={`text-xs leading-6 font-semibold ${gain ? "text-accent" : "text-muted"}`}>
        <span aria-hidden>{gain ? "+" : "−"}</span> {label}
      </span>
      <div className="min-w-0">
        <FactView fact={fact} names={names} />
      </div>
    </div>
  );
}

function isSameButForEffect(before: Fact, after: Fact): boolean {
  const content = ({ active: _active, inactiveBecause: _reason, ...rest }: Fact): string =>
    JSON.stringify(rest);
  return before.active !== after.active && content(before) === content(after);
}

function ChangeView({ change: { before, after }, names }: { change: Change; names: Names }): ReactNode {
  if (before && after && isSameButForEffect(before, after)) {
    const isRevived = after.active !== false;
    return (
      <Line fact={after} names={names} label={isRevived ? "Revived" : "Switched off"} gain={isRevived} />
    );
  }
  return (
    <>
      {before && <Line fact={before} names={names} label={after ? "Before" : "Removed"} gain={false} />}
      {after && <Line fact={after} names={names} label={before ? "After" : "Added"} gain />}
    </>
  );
}

function keyOf({ before, after }: Change): string {
  const fact = after ?? before;
  return fact ? factKey(fact) : "";
}

export function ChangeList({ changes, names }: { changes: Change[]; names: Names }): ReactNode {
  return (
    <ul className="divide-y divide-surface overflow-hidden rounded-md">
      {changes.map((change) => (
        <li key={keyOf(change)}>
          <ChangeView change={change} names={names} />
        </li>
      ))}
    </ul>
  );
}

export function Diff({ effects, names }: { effects: ContractEffect[]; names: Names }): ReactNode {
  const changed = effects.filter(({ changes, created }) => changes.length > 0 || created);
  const unchanged = effects.filter((effect) => !changed.includes(effect));
  return (
    <div className="space-y-4 p-4">
      {changed.length === 0 && <p>No role, permission or setting that Ambit reads is changed.</p>}
      {changed.map(({ address, created, changes }) => (
        <div key={address}>
          <h3 className="mb-1.5 font-medium">
            On <Account address={address} names={names} />{" "}
            {created && <Badge tone="info">New contract</Badge>}
          </h3>
          <ChangeList changes={changes} names={names} />
        </div>
      ))}
      {unchanged.length > 0 && (
        <p className="text-xs text-muted">
          Also touched, with no change to what Ambit reads:{" "}
          {unchanged.map(({ address }, index) => (
            <span key={address}>
              {index > 0 && ", "}
              <Account address={address} names={names} />
            </span>
          ))}
          .
        </p>
      )}
    </div>
  );
}
