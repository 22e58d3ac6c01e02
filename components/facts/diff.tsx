import clsx from "clsx";
import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { LongList } from "@/components/ui/long-list";
import { LONG_DIFF, tallyOf } from "@/lib/inspect/describe-change";
import { type Change, factOf, mayWiden } from "@/lib/model/diff";
import { factKey } from "@/lib/model/fact";
import { groupDigits, plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import type { Phrase } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import type { ContractEffect } from "@/lib/review/types";
import { ChangeView, type Naming } from "./change";

const CHANGES_PER_PAGE = 100;
const CONTRACTS_PER_PAGE = 25;

/** The filter is a checkbox and a style, so that it works on pages that ship no script for it. */
const hiddenUnlessWidening = (changes: Change[]): string | undefined =>
  changes.some(mayWiden) ? undefined : "group-has-checked/diff:hidden";

function Rows({ changes, ...naming }: Naming & { changes: Change[] }): ReactNode {
  return (
    <ul className="divide-y divide-surface overflow-hidden rounded-md">
      {changes.map((change) => (
        <li key={factKey(factOf(change))} className={hiddenUnlessWidening([change])}>
          <ChangeView change={change} {...naming} />
        </li>
      ))}
    </ul>
  );
}

function rolePhraseOf(change: Change): Phrase | undefined {
  const { role, text } = factOf(change);
  return text.find((phrase) => typeof phrase === "object" && "role" in phrase && phrase.role === role);
}

/** Edits come first: they are the easiest to overlook. */
const rankOf = ({ before, after }: Change): number => (before && after ? 0 : after ? 1 : 2);

const roleOf = (change: Change): unknown => rolePhraseOf(change) && factOf(change).role;

/** A role's heading counts its changes in `byRole`, which may go on over several pages. */
function RoleGroups({
  changes,
  byRole,
  ...naming
}: Naming & { changes: Change[]; byRole: Map<unknown, Change[]> }): ReactNode {
  return [...groupBy(changes, roleOf)].map(([key, group]) => {
    const whole = byRole.get(key) ?? group;
    const first = group[0] as Change;
    const role = rolePhraseOf(first);
    return (
      <div key={factKey(factOf(first))} className={clsx("mt-2", hiddenUnlessWidening(group))}>
        {(role || byRole.size > 1) && (
          <p className="mb-1 text-xs text-muted">
            {role ? (
              <Words
                sentence={[role]}
                names={first.after ? naming.names : (naming.earlierNames ?? naming.names)}
              />
            ) : (
              "Outside roles"
            )}{" "}
            {byRole.size > 1 && ` · ${tallyOf(whole)}`}
            {byRole.size > 1 && whole.length > group.length && ` · ${groupDigits(group.length)} of them here`}
          </p>
        )}
        <Rows changes={group.toSorted((left, right) => rankOf(left) - rankOf(right))} {...naming} />
      </div>
    );
  });
}

/**
 * One contract's changes. A long list is grouped by role. In a very long one, what may widen comes first, so that a
 * grant cannot hide behind a page of revocations, and the filter starts from the first of them.
 */
export function ChangeList({ changes, ...naming }: Naming & { changes: Change[] }): ReactNode {
  if (changes.length < LONG_DIFF) return <Rows changes={changes} {...naming} />;
  const byRole = groupBy(changes, roleOf);
  return (
    <LongList
      items={[...byRole.values()].flat()}
      pageSize={CHANGES_PER_PAGE}
      compare={(left, right) => Number(mayWiden(right)) - Number(mayWiden(left))}
      render={(page) => <RoleGroups changes={page} byRole={byRole} {...naming} />}
      tally={tallyOf}
      className="mt-2"
    />
  );
}

/** Opens a long diff with its counts, and a filter for the lists inside. */
export function Tallied({ changes, children }: { changes: Change[]; children: ReactNode }): ReactNode {
  return (
    <div className="group/diff space-y-4">
      {changes.length >= LONG_DIFF && (
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
          <p className="font-medium">{tallyOf(changes)}.</p>
          {!changes.every(mayWiden) && (
            <label className="flex items-center gap-2">
              <input type="checkbox" className="size-4 accent-accent" /> Only what may widen
            </label>
          )}
        </div>
      )}
      {children}
    </div>
  );
}

const mayWidenOn = ({ created, changes }: ContractEffect): boolean => created || changes.some(mayWiden);

function ContractChanges({ effect, names }: { effect: ContractEffect; names: Names }): ReactNode {
  const { address, created, changes } = effect;
  return (
    <div className={created ? undefined : hiddenUnlessWidening(changes)}>
      <h3 className="mb-1.5 font-medium">
        On <Account address={address} names={names} /> {created && <Badge tone="info">New contract</Badge>}
      </h3>
      <ChangeList changes={changes} names={names} />
    </div>
  );
}

function tallyOfContracts(effects: ContractEffect[]): string {
  const changes = effects.flatMap((effect) => effect.changes);
  return `${plural(effects.length, "contract")}${changes.length > 0 ? `, with ${tallyOf(changes)}` : ""}`;
}

export function Diff({ effects, names }: { effects: ContractEffect[]; names: Names }): ReactNode {
  const changed = effects.filter(({ changes, created }) => changes.length > 0 || created);
  const unchanged = effects.filter((effect) => !changed.includes(effect));
  return (
    <div className="p-4">
      <Tallied changes={changed.flatMap(({ changes }) => changes)}>
        {changed.length === 0 && (
          <p>No role or permission that Ambit recognises changes. Other things still may.</p>
        )}
        <LongList
          items={changed}
          pageSize={CONTRACTS_PER_PAGE}
          compare={(left, right) => Number(mayWidenOn(right)) - Number(mayWidenOn(left))}
          render={(page) =>
            page.map((effect) => <ContractChanges key={effect.address} effect={effect} names={names} />)
          }
          tally={tallyOfContracts}
          className="border-t pt-3"
        />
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
      </Tallied>
    </div>
  );
}
