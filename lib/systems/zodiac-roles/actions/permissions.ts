import type { Action } from "@/lib/kernel/action";
import { accountChoiceField, choiceField } from "@/lib/kernel/fields";
import { plural } from "@/lib/model/format";
import { functionOf, say } from "@/lib/model/sentence";
import { functionField } from "../../shared/call-fields";
import { ownerAuthority } from "../../shared/ownership";
import { executionOptions, findRole, findTarget, type RolesState } from "../state";
import { action, existingRoleField, optionFields, roleField, targetField, typedRole, write } from "./fields";
import { reactivationNote, scopeFirst } from "./scope-first";
import { scopeFunctionAction } from "./scope-function";

const targetActions: Action<RolesState>[] = [
  action({
    id: "scope-target",
    title: "Scope a target",
    summary: "Limit a role, on one contract, to the functions allowed for it.",
    group: "Targets",
    fields: (state, typed) => ({ role: roleField(state), target: targetField(typedRole(state, typed.role)) }),
    authority: ownerAuthority,
    plan(state, { role, target }) {
      const current = findTarget(findRole(state, role), target);
      if (current?.clearance === "scoped") return { calls: [] };
      return {
        calls: [write(state.address, "scopeTarget", [role, target])],
        notes: reactivationNote(current),
      };
    },
  }),
  action({
    id: "allow-target",
    title: "Allow a whole target",
    summary: "Let a role call every function of a contract.",
    group: "Targets",
    fields: (state, typed) => ({
      role: roleField(state),
      target: targetField(typedRole(state, typed.role)),
      ...optionFields(),
    }),
    authority: ownerAuthority,
    plan(state, { role, target, send, delegatecall }) {
      const current = findTarget(findRole(state, role), target);
      const options = executionOptions(send, delegatecall);
      if (current?.clearance === "whole" && current.options === options) return { calls: [] };
      const overridden = current?.functions.length ?? 0;
      return {
        calls: [write(state.address, "allowTarget", [role, target, options])],
        notes:
          overridden > 0
            ? [say`This overrides the limits of ${plural(overridden, "function permission")}.`]
            : [],
      };
    },
  }),
  action({
    id: "revoke-target",
    title: "Revoke a target",
    summary: "Take a contract away from a role, with all its function permissions.",
    group: "Targets",
    fields: (state, typed) => ({
      role: existingRoleField(state),
      target: accountChoiceField(
        "Target contract",
        typedRole(state, typed.role)?.targets.map(({ address }) => address) ?? [],
      ),
    }),
    authority: ownerAuthority,
    plan(state, { role, target }) {
      const current = findTarget(findRole(state, role), target);
      const calls = (current?.functions ?? []).map(({ selector }) =>
        write(state.address, "revokeFunction", [role, target, selector]),
      );
      const notes =
        calls.length > 0
          ? [say`Its functions are cleared too. Left stored, they would revive when it is next scoped.`]
          : [];
      if (current?.clearance !== "none") calls.unshift(write(state.address, "revokeTarget", [role, target]));
      return { calls, notes };
    },
  }),
];

const functionActions: Action<RolesState>[] = [
  action({
    id: "allow-function",
    title: "Allow a function",
    summary: "Let a role call one function with any arguments.",
    group: "Functions",
    fields: (state, typed) => ({
      role: roleField(state),
      target: targetField(typedRole(state, typed.role)),
      function: functionField(),
      ...optionFields(),
    }),
    authority: ownerAuthority,
    plan(state, { role, target, function: { selector }, send, delegatecall }) {
      const plan = scopeFirst(state, role, target, selector);
      const options = executionOptions(send, delegatecall);
      const current = findTarget(findRole(state, role), target)?.functions.find(
        (fn) => fn.selector === selector,
      );
      if (current?.conditions) plan.notes.push(say`This removes the function's present conditions.`);
      if (current?.conditions !== null || current.options !== options)
        plan.calls.push(write(state.address, "allowFunction", [role, target, selector, options]));
      return plan;
    },
  }),
  action({
    id: "revoke-function",
    title: "Revoke a function",
    summary: "Remove one function permission.",
    group: "Functions",
    fields(state, typed) {
      const role = typedRole(state, typed.role);
      const targets = role?.targets.filter(({ functions }) => functions.length > 0) ?? [];
      const target = findTarget(role, typed.target);
      return {
        role: existingRoleField(state),
        target: accountChoiceField(
          "Target contract",
          targets.map(({ address }) => address),
        ),
        function: choiceField(
          "Function",
          target?.functions.map(({ selector }) => ({
            value: selector,
            label: [functionOf(target.address, selector)],
          })) ?? [],
        ),
      };
    },
    authority: ownerAuthority,
    plan(state, { role, target, function: selector }) {
      const isWhole = findTarget(findRole(state, role), target)?.clearance === "whole";
      return {
        calls: [write(state.address, "revokeFunction", [role, target, selector])],
        notes: isWhole ? [say`The role can still call it, because the whole target is allowed.`] : [],
      };
    },
  }),
];

export const permissionActions: Action<RolesState>[] = [
  scopeFunctionAction,
  ...functionActions,
  ...targetActions,
];
