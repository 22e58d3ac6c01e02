import type { Address } from "viem";
import { type Action, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, confirmationField } from "@/lib/kernel/fields";
import { addressSchema } from "@/lib/model/schemas";
import { say } from "@/lib/model/sentence";
import { BURN_ROLE, findRole, type InverterState, isAuthorizer, roleInWords, roleOf } from "../state";
import { action, adminOf, roleField, write } from "./shared";

const admins = { group: "Role admins", available: isAuthorizer, authority: adminOf };
const gates = {
  group: "Token gating",
  available: (state: InverterState): boolean => state.canGate,
  authority: adminOf,
};

export const settingActions: Action<InverterState>[] = [
  action({
    ...admins,
    id: "transfer-role-admin",
    title: "Change a role's admin",
    summary: "Choose the role whose holders grant and revoke it.",
    fields: (state) => ({
      role: roleField(state),
      admin: roleField(state, ({ id }) => id !== BURN_ROLE, "New admin role"),
    }),
    plan(state, { role, admin }) {
      if (roleOf(state, role).admin === admin)
        throw new FieldError("admin", "This role administers it already.");
      const { members, thresholds } = roleOf(state, admin);
      const notes = [say`Only holders of ${roleInWords(state, admin)} could change this back.`];
      if (members.length === 0) notes.push(say`Nobody holds that role now.`);
      if (thresholds)
        notes.push(
          say`That role is token-gated. Its holders can act only through the module, and cannot change this back.`,
        );
      return { calls: [write(state.address, "transferAdminRole", [role, admin])], notes };
    },
  }),
  action({
    ...admins,
    id: "burn-role-admin",
    title: "Burn a role's admin",
    summary: "Leave a role with no admin. Its module can still change it from its own code.",
    fields: (state) => ({
      role: roleField(state, ({ admin }) => admin !== BURN_ROLE),
      confirm: confirmationField("BURN", "Its present holders keep the role, and no admin can revoke it."),
    }),
    plan: (state, { role }) => ({ calls: [write(state.address, "transferAdminRole", [role, BURN_ROLE])] }),
  }),
  action({
    ...gates,
    id: "switch-token-gating",
    title: "Turn token gating on or off",
    summary: "Choose whether token balances or grants decide who holds a role. The role must be empty.",
    fields: (state) => ({ role: roleField(state, ({ members }) => members.length === 0) }),
    plan(state, { role }) {
      const isOn = roleOf(state, role).thresholds === null;
      return {
        calls: [write(state.address, "setTokenGated", [role, isOn])],
        notes: [say`This turns gating ${isOn ? "on. Set a token's threshold next" : "off"}.`],
      };
    },
  }),
  action({
    ...gates,
    id: "set-token-threshold",
    title: "Set a token's threshold",
    summary: "Give a gated role to everyone with at least this balance.",
    fields: (state, typed) => ({
      role: roleField(state, ({ thresholds }) => thresholds !== null),
      token: addressField("Token", {
        suggest: Object.keys(findRole(state, typed.role ?? "")?.thresholds ?? {}) as Address[],
      }),
      threshold: amountField("Least balance", { token: addressSchema.safeParse(typed.token ?? "").data }),
    }),
    plan(state, { role, token, threshold }) {
      if (threshold === 0n)
        throw new FieldError(
          "threshold",
          "It must be above zero. To drop the token, revoke the role from it.",
        );
      const { members, thresholds } = roleOf(state, role);
      // The contract refuses a token that has no threshold yet.
      const set =
        thresholds?.[token] === String(threshold)
          ? []
          : [write(state.address, "setThreshold", [role, token, threshold])];
      return {
        calls: members.includes(token) ? set : [...set, write(state.address, "grantRole", [role, token])],
      };
    },
  }),
];
