import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { parsedBy } from "@/lib/kernel/fields";
import { role as rolePhrase, say } from "@/lib/model/sentence";
import { parseRoleId } from "@/lib/systems/access-control/actions";
import { type AccessControlState, type AccessRole, findRole } from "@/lib/systems/access-control/state";
import { factCard } from "../shared/fact-card";
import { type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";
import { inAdminOrder } from "./role-tree";

type Props = ViewProps<AccessControlState>;

const system = "access-control";

function entryOf({ id, admin, members }: AccessRole, depth: number): RoleEntry {
  return {
    key: id,
    title: [rolePhrase(id)],
    note: id === admin ? ["administers itself"] : say`administered by ${rolePhrase(admin)}`,
    depth,
    members,
    add: { action: "grant-role", label: "Grant", values: { role: id } },
    remove: (account) => ({ action: "revoke-role", label: "Revoke", values: { role: id, account } }),
  };
}

async function overview(props: Props): Promise<ReactNode> {
  const facts = props.reading.facts.filter((fact) => fact.system === system && !("role" in fact));
  const note =
    "Each role sits under the one that grants and revokes it. A role that was never granted leaves no trace, and is not listed.";
  const roles = inAdminOrder(props.state.roles).map(({ role, depth }) => entryOf(role, depth));
  return (
    <>
      {await roleTable(props, { system, note, roles })}
      {facts.length > 0 && (await factCard(props, { system, title: "Default admin rules", facts }))}
    </>
  );
}

async function members(props: Props): Promise<ReactNode> {
  const role = findRole(props.state, parsedBy(parseRoleId).safeParse(props.path[0] ?? "").data);
  if (!role) return <Notice tone="info" title="No event of this contract names such a role" />;
  return roleTable(
    { ...props, query: { ...props.query, members: role.id } },
    { system, title: "Members", roles: [entryOf(role, 0)] },
  );
}

export const accessControlViews: SystemViews<AccessControlState> = { "": overview, members };
