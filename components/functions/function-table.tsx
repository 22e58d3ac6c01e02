import type { ReactNode } from "react";
import type { Address } from "viem";
import { Holder } from "@/components/contract/holder";
import { Gaps, NameProblems } from "@/components/facts/gaps";
import { batchPath, idOf, withQuery } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf, type Query } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import { getSettings } from "@/lib/config/settings";
import { readFunctions } from "@/lib/functions/read-functions";
import {
  ACCESS_KINDS,
  type Access,
  type FunctionAccess,
  type FunctionTable,
  type Guard,
} from "@/lib/functions/types";
import { functionsByCaller, listFunctions, spellForForm, spellFunction } from "@/lib/functions/words";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { account, listOf, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

const ALL = Number.POSITIVE_INFINITY;
const MOST_CALLERS = 6;

const LOOKS: Record<Access, { label: string; tone: Tone; meaning: string }> = {
  guarded: { label: "Guarded", tone: "info", meaning: "" },
  open: { label: "Open", tone: "neutral", meaning: "Anyone may call it." },
  scoped: {
    label: "Scoped",
    tone: "neutral",
    meaning: "The caller is checked against its own arguments or assets.",
  },
  closed: { label: "Closed", tone: "neutral", meaning: "Nobody can call it." },
  undecided: { label: "Undecided", tone: "warn", meaning: "Who may call it is not known." },
};

function Callers({ fn, names }: { fn: FunctionAccess; names: Names }): ReactNode {
  const { access, callers, callersComplete } = fn;
  const rest = callers.length > MOST_CALLERS ? [say`${callers.length - MOST_CALLERS} more`] : [];
  const who = listOf([...callers.slice(0, MOST_CALLERS).map((caller) => account(caller.account)), ...rest]);
  if (access !== "guarded")
    return (
      <Words
        sentence={say`${LOOKS[access].meaning}${callers.length > 0 ? say` Privileged callers: ${who}.` : []}`}
        names={names}
      />
    );
  if (callers.length === 0)
    return callersComplete ? "Nobody passes its guard now." : "No caller was found, but there may be some.";
  return <Words sentence={say`${who}${callersComplete ? "" : ", and perhaps others"}`} names={names} />;
}

function FunctionRow({
  fn,
  address,
  names,
}: {
  fn: FunctionAccess;
  address: Address;
  names: Names;
}): ReactNode {
  const { label, tone } = LOOKS[fn.access];
  const guards = [...new Map(fn.guards.map(({ text }) => [JSON.stringify(text), text])).values()];
  const form = `${batchPath(names.chainId)}/call${withQuery({ to: address, function: spellForForm(fn) })}`;
  return (
    <li className="grid items-start gap-x-4 gap-y-1 px-4 py-2 md:grid-cols-[minmax(0,2fr)_5.5rem_minmax(0,3fr)_3.5rem]">
      <div className="hex break-all">
        <Words sentence={[spellFunction(fn)]} names={names} />
        <span className="block text-xs text-muted">
          {fn.signature ? fn.selector : "Arguments inferred from the bytecode"}
        </span>
      </div>
      <span>
        <Badge tone={tone}>{label}</Badge>
      </span>
      <div>
        <Callers fn={fn} names={names} />
        <p className="text-xs text-muted">
          {guards.length > 0 && (
            <Words sentence={say`It asks whether the caller ${listOf(guards, "or")}. `} names={names} />
          )}
          {fn.note}
        </p>
      </div>
      {fn.access === "guarded" && !getSettings().readOnly && (
        <ButtonLink small variant="quiet" href={form}>
          Call
        </ButtonLink>
      )}
    </li>
  );
}

function GuardRow({
  guard,
  functions,
  names,
}: {
  guard: Guard;
  functions: FunctionAccess[];
  names: Names;
}): ReactNode {
  const guarded = functions.filter(({ guards }) => guards.some(({ id }) => id === guard.id));
  return (
    <Row aside={!guard.isComplete && <Badge tone="warn">Holders not all known</Badge>}>
      <Words sentence={say`Whoever ${guard.text} can call ${listFunctions(guarded, ALL)}`} names={names} />
    </Row>
  );
}

function byAccess(left: FunctionAccess, right: FunctionAccess): number {
  const order = ACCESS_KINDS.indexOf(left.access) - ACCESS_KINDS.indexOf(right.access);
  return (
    order ||
    Number(!left.signature) - Number(!right.signature) ||
    spellFunction(left).localeCompare(spellFunction(right))
  );
}

/** Who may call each function of a contract: by account, by guard and by function. */
export async function functionsPage({
  view,
  address,
  query,
}: {
  view: ChainView;
  address: Address;
  query: Query;
}): Promise<ReactNode> {
  const table: FunctionTable = await readFunctions(view, address);
  const functions = table.functions.toSorted(byAccess);
  const guards = [
    ...new Map(functions.flatMap((fn) => fn.guards).map((guard) => [guard.id, guard])).values(),
  ];
  const accounts = pageOf([...functionsByCaller(functions)], query, 25, "accounts");
  const rows = pageOf(functions, query, 100, "functions");
  const mentioned = [
    table.gaps,
    guards,
    accounts.items.map(([caller]) => caller),
    rows.items.map(({ callers }) => callers.slice(0, MOST_CALLERS)),
  ];
  const names = await resolveNames(view, mentioned, [
    ...new Set([address, ...guards.map(({ keeper }) => keeper)]),
  ]);
  const json = `/api/v1/contracts/${idOf({ chainId: view.chainId, address })}/functions?block=${view.block.number}`;
  return (
    <>
      <Gaps gaps={table.gaps} subject="This table" names={names} />
      <Card title="Privileged accounts" note="Each was run as the caller of these functions, and passed.">
        <Rows
          empty={
            table.gaps.length > 0
              ? "None was found, but there may be some."
              : "No account has a privilege on it now."
          }
        >
          {accounts.items.map(([caller, own]) => (
            <Row key={caller}>
              <Holder address={caller} view={view} names={names} />
              <Words sentence={say`Can call ${listFunctions(own, ALL)}`} names={names} />
            </Row>
          ))}
        </Rows>
        <Pager paged={accounts} query={query} />
      </Card>
      {guards.length > 0 && (
        <Card title="Roles and guards" note="Those that nobody holds are listed too.">
          <Rows>
            {guards.map((guard) => (
              <GuardRow key={guard.id} guard={guard} functions={functions} names={names} />
            ))}
          </Rows>
        </Card>
      )}
      <Card
        title="Functions"
        note="Found by running the bytecode. Views are left out."
        actions={
          <a className="link text-xs" href={json}>
            JSON
          </a>
        }
      >
        <Rows empty="No function that writes was found.">
          {rows.items.map((fn) => (
            <FunctionRow key={fn.selector} fn={fn} address={address} names={names} />
          ))}
        </Rows>
        <Pager paged={rows} query={query} />
      </Card>
      <NameProblems problems={names.problems} />
    </>
  );
}
