import type { ReactNode } from "react";
import { zeroHash } from "viem";
import { amount, quote, type Sentence, say } from "@/lib/model/sentence";
import {
  BURN_ROLE,
  type InverterRole,
  type InverterState,
  isAuthorizer,
  isReplaced,
  moduleOf,
  roleInWords,
  whyRoleInactive,
} from "@/lib/systems/inverter/state";
import { factCard } from "../shared/fact-card";
import { type FormTarget, type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";
import { gatedLookupCard } from "./lookup";

const system = "inverter";

function noteOf(state: InverterState, each: InverterRole): Sentence {
  const { id, admin, origin } = each;
  const module = moduleOf(state, each);
  const idle = whyRoleInactive(state, each);
  let note = say`administered by ${roleInWords(state, admin)}`;
  if (admin === id) note = ["administers itself"];
  if (admin === BURN_ROLE) note = ["its admin is burned"];
  if (module?.title) note = say`${note}; the module calls itself ${quote(module.title)}`;
  if (module?.removed) note = say`${note}; the module was removed`;
  if (!origin && id !== zeroHash && id !== BURN_ROLE)
    note = say`${note}; no known module and name give this id`;
  return idle ? say`${note}; no effect, since ${idle}` : note;
}

function grantForm(state: InverterState, each: InverterRole): FormTarget | undefined {
  const { id, origin, admin, thresholds } = each;
  if (admin === BURN_ROLE) return undefined;
  if (thresholds) return { action: "set-token-threshold", label: "Set a threshold", values: { role: id } };
  if (origin && moduleOf(state, each)?.removed === false && !isReplaced(state))
    return {
      action: "grant-module-role",
      label: "Grant",
      values: { module: origin.scope, name: origin.name },
    };
  return { action: "grant-role", label: "Grant", values: { role: id } };
}

function entryOf(state: InverterState, each: InverterRole): RoleEntry {
  const { id, members, thresholds, admin } = each;
  const isFixed = admin === BURN_ROLE || (id === state.topRole && members.length === 1);
  return {
    key: id,
    title: roleInWords(state, id),
    note: noteOf(state, each),
    members,
    noteOn: (token) =>
      thresholds ? say`Anyone with at least ${amount(thresholds[token] ?? "0", token)}` : undefined,
    add: grantForm(state, each),
    remove: (account) =>
      isFixed ? undefined : { action: "revoke-role", label: "Revoke", values: { role: id, account } },
  };
}

async function overview(props: ViewProps<InverterState>): Promise<ReactNode> {
  const { state, reading } = props;
  const facts = reading.facts.filter((fact) => fact.system === system && fact.kind === "control");
  if (!isAuthorizer(state))
    return factCard(props, {
      system,
      title: "Roles",
      note: "Open the authorizer to see and change them.",
      facts,
    });
  const scopes = [state.orchestrator, ...state.modules.map(({ address }) => address)];
  const rank = ({ id, origin }: InverterRole): number => {
    if (id === state.topRole || id === zeroHash) return id === state.topRole ? -2 : -1;
    return origin ? scopes.indexOf(origin.scope) : scopes.length;
  };
  const roles = state.roles
    .filter(({ id, members }) => id !== BURN_ROLE || members.length > 0)
    .sort((left, right) => rank(left) - rank(right))
    .map((each) => entryOf(state, each));
  const [table, lookup, modules] = await Promise.all([
    roleTable(props, {
      system,
      roles,
      note: "Global roles, then each module's. An admin holds only the roles that it was granted.",
    }),
    gatedLookupCard(props),
    factCard(props, {
      system,
      title: "Modules",
      note: `From its own code, a module can change its roles and burn their admins${state.generation === "2023" ? ", and switch self-management" : ""}. No account can send those calls for it.`,
      facts,
    }),
  ]);
  return (
    <>
      {table}
      {lookup}
      {modules}
    </>
  );
}

export const inverterViews: SystemViews<InverterState> = { "": overview };
