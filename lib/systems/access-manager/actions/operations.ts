import { concat } from "viem";
import { selectorOf } from "@/lib/abi/selectors";
import { type Action, type Authority, type Field, FieldError } from "@/lib/kernel/action";
import { itemField } from "@/lib/kernel/fields";
import { callTo } from "@/lib/model/call";
import { shortHex } from "@/lib/model/format";
import { account, functionOf, say, time } from "@/lib/model/sentence";
import { argumentsField, functionField } from "../../shared/call-fields";
import { executeCall } from "../forwarding";
import { requirementOf } from "../requirement";
import {
  ADMIN_ROLE,
  activeMembers,
  functionRole,
  type ManagerState,
  type Operation,
  PUBLIC_ROLE,
  roleIn,
} from "../state";
import { targetField } from "./fields";
import { action, restrictedAction, write } from "./restricted";

const group = "Operations";

const onOperation = {
  group,
  available: ({ operations }: ManagerState): boolean => operations.length > 0,
  fields: ({ operations }: ManagerState): { operation: Field<Operation> } => ({
    operation: itemField(
      "Operation",
      operations,
      ({ id, call: { to, data }, readyAt }) =>
        say`${shortHex(id)}: ${functionOf(to, selectorOf(data))}, ready at ${time(readyAt)}`,
    ),
  }),
};

function cancellersOf(state: ManagerState, { caller, call }: Operation): Authority {
  const { guardian } = roleIn(state, functionRole(state, call.to, selectorOf(call.data)));
  const others = [ADMIN_ROLE, guardian].flatMap((role) => activeMembers(state, role));
  return {
    accounts: [...new Set([caller, ...others.map((member) => member.account)])],
    who: say`the account that scheduled it, an admin or a guardian`,
    ...(guardian === PUBLIC_ROLE && { anyone: true }),
  };
}

export const operationActions: Action<ManagerState>[] = [
  restrictedAction({
    id: "call-function",
    title: "Call or schedule a function",
    summary: "Use a role: call a function of a target, or schedule the call.",
    group,
    fields: (state, typed) => ({
      target: targetField(state),
      function: functionField("Pick one, or type its signature."),
      arguments: argumentsField(typed.function),
    }),
    requirement: (state, { target, function: fn, arguments: args = "0x" }) =>
      target && fn && requirementOf(state, callTo(target, concat([fn.selector, args]))),
    plan(state, { target, function: fn, arguments: args }) {
      const call = callTo(target, concat([fn.selector, args]));
      if (!requirementOf(state, call)) throw new FieldError("target", "This target is closed.");
      return { calls: [call] };
    },
  }),
  action({
    ...onOperation,
    id: "execute-operation",
    title: "Execute an operation",
    summary: "Run a scheduled call whose wait is over.",
    authority: (_, { operation }) =>
      operation && {
        accounts: [operation.caller],
        who: say`${account(operation.caller)}, which scheduled it,`,
      },
    plan: ({ address, now }, { operation: { call, readyAt } }) => ({
      calls: [executeCall(address, call)],
      notes: readyAt > now ? [say`This fails until ${time(readyAt)}.`] : [],
    }),
  }),
  action({
    ...onOperation,
    id: "cancel-operation",
    title: "Cancel an operation",
    summary: "Withdraw a scheduled call.",
    authority: (state, { operation }) => operation && cancellersOf(state, operation),
    plan: ({ address }, { operation: { caller, call } }) => ({
      calls: [write(address, "cancel", [caller, call.to, call.data])],
    }),
  }),
];
