import { z } from "zod";
import type { Action } from "@/lib/kernel/action";
import { AS_ADMIN } from "../requirement";
import { ADMIN_ROLE, type ManagerState, PUBLIC_ROLE, roleIn } from "../state";
import { delayChange } from "./delay-change";
import { delayField, roleField } from "./fields";
import { restrictedAction, write } from "./restricted";

const BUILT_IN = [ADMIN_ROLE, PUBLIC_ROLE];
const byAdmin = { group: "Roles", requirement: () => AS_ADMIN };

export const roleActions: Action<ManagerState>[] = [
  restrictedAction({
    ...byAdmin,
    id: "label-role",
    title: "Label a role",
    summary: "Give a role's number a name. It changes no permission.",
    fields: (state) => ({
      role: roleField(state, "Role", BUILT_IN),
      label: {
        kind: "text",
        label: "Label",
        schema: z.string().trim().max(100, "Use at most 100 characters."),
      },
    }),
    plan: (state, { role, label }) => ({
      calls:
        (roleIn(state, role).label ?? "") === label
          ? []
          : [write(state.address, "labelRole", [BigInt(role), label])],
    }),
  }),
  restrictedAction({
    ...byAdmin,
    id: "set-role-admin",
    title: "Set a role's admin",
    summary: "Choose the role whose members grant and revoke it.",
    fields: (state) => ({ role: roleField(state, "Role", BUILT_IN), admin: roleField(state, "Admin role") }),
    plan: (state, { role, admin }) => ({
      calls:
        roleIn(state, role).admin === admin
          ? []
          : [write(state.address, "setRoleAdmin", [BigInt(role), BigInt(admin)])],
    }),
  }),
  restrictedAction({
    ...byAdmin,
    id: "set-role-guardian",
    title: "Set a role's guardian",
    summary: "Choose the role whose members may cancel what it schedules.",
    fields: (state) => ({
      role: roleField(state, "Role", BUILT_IN),
      guardian: roleField(state, "Guardian role"),
    }),
    plan: (state, { role, guardian }) => ({
      calls:
        roleIn(state, role).guardian === guardian
          ? []
          : [write(state.address, "setRoleGuardian", [BigInt(role), BigInt(guardian)])],
    }),
  }),
  restrictedAction({
    ...byAdmin,
    id: "set-grant-delay",
    title: "Set a role's grant delay",
    summary: "Have new members wait before the role works.",
    fields: (state) => ({
      role: roleField(state, "Role", [PUBLIC_ROLE]),
      delay: delayField("Grant delay", "As in “2 days”, or 0."),
    }),
    plan: (state, { role, delay }) =>
      delayChange(
        state,
        roleIn(state, role).grantDelay,
        delay,
        write(state.address, "setGrantDelay", [BigInt(role), delay]),
      ),
  }),
];
