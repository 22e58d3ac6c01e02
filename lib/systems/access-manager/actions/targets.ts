import type { Address } from "viem";
import { type Action, FieldError } from "@/lib/kernel/action";
import { addressField, checkboxField } from "@/lib/kernel/fields";
import { account, say } from "@/lib/model/sentence";
import { functionField } from "../../shared/call-fields";
import { AS_ADMIN, asAdminOfTarget, isBuiltIn } from "../requirement";
import { functionRole, type ManagerState, targetIn } from "../state";
import { delayChange } from "./delay-change";
import { delayField, roleField, targetField } from "./fields";
import { restrictedAction, write } from "./restricted";

const byAdminOfTarget = {
  group: "Targets",
  requirement: (state: ManagerState, { target }: { target?: Address }) =>
    target && asAdminOfTarget(state, target),
};

export const targetActions: Action<ManagerState>[] = [
  restrictedAction({
    ...byAdminOfTarget,
    id: "set-function-role",
    title: "Set a function's role",
    summary: "Choose the one role that may call a function of a target.",
    fields: (state) => ({
      target: targetField(state),
      function: functionField(),
      role: roleField(state, "Role"),
    }),
    plan(state, { target, function: { selector }, role }) {
      if (functionRole(state, target, selector) === role) return { calls: [] };
      if (isBuiltIn(state, target, selector))
        throw new FieldError("function", "The manager's code decides who may call this.");
      return { calls: [write(state.address, "setTargetFunctionRole", [target, [selector], BigInt(role)])] };
    },
  }),
  restrictedAction({
    ...byAdminOfTarget,
    id: "set-target-closed",
    title: "Close or open a target",
    summary: "A closed target refuses its restricted functions to everyone. Its roles stay stored.",
    fields: (state) => ({ target: targetField(state), closed: checkboxField("Closed", { initial: true }) }),
    plan: (state, { target, closed }) => ({
      calls:
        (targetIn(state, target)?.closed ?? false) === closed
          ? []
          : [write(state.address, "setTargetClosed", [target, closed])],
    }),
  }),
  restrictedAction({
    id: "set-admin-delay",
    title: "Set a target's admin delay",
    summary: "Have admins wait before they change a target's roles, close it or move it.",
    group: "Targets",
    fields: (state) => ({
      target: targetField(state),
      delay: delayField("Admin delay", "As in “2 days”, or 0."),
    }),
    requirement: () => AS_ADMIN,
    plan(state, { target, delay }) {
      const present = targetIn(state, target)?.adminDelay ?? { seconds: 0 };
      return delayChange(state, present, delay, write(state.address, "setTargetAdminDelay", [target, delay]));
    },
  }),
  restrictedAction({
    ...byAdminOfTarget,
    id: "update-authority",
    title: "Move a target to another authority",
    summary: "Hand a managed contract to another manager.",
    fields: (state) => ({ target: targetField(state), authority: addressField("New authority") }),
    plan(state, { target, authority }) {
      if (authority === state.address)
        throw new FieldError("authority", "Enter another manager than this one.");
      return {
        calls: [write(state.address, "updateAuthority", [target, authority])],
        notes: [
          say`This manager's roles stop applying to it. Only ${account(authority)} could hand it back.`,
        ],
      };
    },
  }),
];
