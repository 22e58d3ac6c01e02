import type { ReactNode } from "react";
import { type FractionState, PLATFORM, roleInWords, roleKey } from "@/lib/systems/fraction/state";
import { textRole } from "@/lib/systems/shared/text-role";
import { factCard } from "../shared/fact-card";
import { type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";
import { lookupCard } from "./lookup";
import { packetsCard } from "./packets";

async function overview(props: ViewProps<FractionState>): Promise<ReactNode> {
  const { state, reading } = props;
  const roles = state.roles.map(
    (role): RoleEntry => ({
      key: roleKey(role),
      title: roleInWords(role),
      members: role.members,
      add: {
        action: "grant-role",
        label: "Grant",
        values: { role: role.id, campaign: role.campaign === PLATFORM ? "" : role.campaign },
      },
      remove: (account) => ({
        action: "revoke-role",
        label: "Revoke",
        values: { role: roleKey(role), account },
      }),
    }),
  );
  for (const { id, heldBy } of state.reserved)
    if (heldBy === "admin" && state.admin)
      roles.unshift({
        key: id,
        title: [textRole(id)],
        note: ["never granted, so taken to be the admin's own role"],
        members: [state.admin],
      });
  const [control, table, packets, lookup] = await Promise.all([
    factCard(props, {
      system: "fraction",
      title: "Admin and handlers",
      note: state.forwarder
        ? undefined
        : "No event names a trusted forwarder, and no getter is documented. There may still be one.",
      facts: reading.facts.filter(({ system, kind }) => system === "fraction" && kind === "control"),
      empty: "None found.",
      forms: { "add-handler": "Add a handler", "change-admin": "Change the admin" },
    }),
    roleTable(props, {
      system: "fraction",
      roles,
      note: "Everyone also has the open role. Whether a platform role counts inside campaigns is not documented.",
    }),
    packetsCard(props),
    lookupCard(props),
  ]);
  return (
    <>
      {control}
      {table}
      {packets}
      {lookup}
    </>
  );
}

export const fractionViews: SystemViews<FractionState> = { "": overview };
