import type { ReactNode } from "react";
import { role, say } from "@/lib/model/sentence";
import { type AccessRole, DEFAULT_ADMIN_ROLE } from "@/lib/systems/access-control";
import { type CmtatState, GATES, holdersOf, impliedHolders, roleId } from "@/lib/systems/cmtat/state";
import { factCard } from "../shared/fact-card";
import { type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";

const system = "cmtat";
const GATES_BY_ID = new Map(Object.entries(GATES).map(([name, gates]) => [roleId(name), gates]));

function purposeOf(state: CmtatState, { id }: AccessRole): string {
  if (id === DEFAULT_ADMIN_ROLE)
    return `grants and revokes roles, sets the rule engine${state.adminHoldsAll ? ", and holds every role" : ""}`;
  return (state.declared.includes(id) && GATES_BY_ID.get(id)) || "not a standard role of this token";
}

function entryOf(state: CmtatState, each: AccessRole): RoleEntry {
  const { id, admin } = each;
  const [granted, implied] = [new Set(each.members), new Set(impliedHolders(state, id))];
  const isRuled = id === DEFAULT_ADMIN_ROLE && state.adminRules !== null;
  const purpose = purposeOf(state, each);
  return {
    key: id,
    title: [role(id)],
    note: admin === DEFAULT_ADMIN_ROLE ? [purpose] : say`${purpose}; administered by ${role(admin)}`,
    depth: id === DEFAULT_ADMIN_ROLE ? 0 : 1,
    members: holdersOf(state, id),
    noteOn: (member) =>
      implied.has(member)
        ? [granted.has(member) ? "By a grant, and as a default admin" : "As a default admin"]
        : undefined,
    add: isRuled
      ? { action: "begin-default-admin-transfer", label: "Transfer" }
      : { action: "grant-role", label: "Grant", values: { role: id } },
    remove: (account) =>
      granted.has(account) && !isRuled
        ? { action: "revoke-role", label: "Revoke", values: { role: id, account } }
        : undefined,
  };
}

async function overview(props: ViewProps<CmtatState>): Promise<ReactNode> {
  const { state, reading } = props;
  const facts = reading.facts.filter((fact) => fact.system === system && !("role" in fact));
  const note = state.adminHoldsAll
    ? "A default admin holds every role without a grant. Granting it one does nothing, and neither does revoking one."
    : undefined;
  return (
    <>
      {await roleTable(props, { system, note, roles: state.roles.map((each) => entryOf(state, each)) })}
      {facts.length > 0 && (await factCard(props, { system, title: "Rules for changing roles", facts }))}
    </>
  );
}

export const cmtatViews: SystemViews<CmtatState> = { "": overview };
