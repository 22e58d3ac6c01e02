import { type Address, isAddress, zeroAddress } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import {
  type Action,
  type Authority,
  actionsFor,
  type Field,
  FieldError,
  type Fields,
  type FormValues,
  type Plan,
} from "@/lib/kernel/action";
import { accountChoiceField, addressField, amountField, choiceField } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import { durationField } from "../shared/duration-field";
import { allowanceAbi } from "./abi";
import { type AllowanceState, type Delegate, type Limit, limitsIn, remainingAt, tokenOf } from "./state";
import { tokenPhrase } from "./words";

const write = writerFor(allowanceAbi);
const action = actionsFor<AllowanceState>();
const LONGEST_PERIOD = 65_535n * 60n;

interface Place {
  module: Address;
  delegate: Address;
  token: Address;
}

const bySafe = {
  group: "Spending limits",
  authority: ({ address }: AllowanceState): Authority => ({ accounts: [address], who: say`the Safe itself` }),
};

function delegatesOf({ modules }: AllowanceState, module: string | undefined): Delegate[] {
  return (modules.find(({ address }) => address === module) ?? modules[0])?.delegates ?? [];
}

function findDelegate(
  state: AllowanceState,
  { module, delegate }: Partial<FormValues>,
): Delegate | undefined {
  return delegatesOf(state, module).find(({ address }) => address.toLowerCase() === delegate?.toLowerCase());
}

function findLimit(state: AllowanceState, { module, delegate, token }: Place): Limit | undefined {
  return findDelegate(state, { module, delegate })?.limits.find((limit) => limit.token === token);
}

function moduleField({ modules }: AllowanceState): Field<Address> {
  const addresses = modules.map(({ address }) => address);
  return { ...accountChoiceField("Module", addresses), initial: addresses[0] };
}

function delegateField(state: AllowanceState, typed: FormValues): Field<Address> {
  return accountChoiceField(
    "Delegate",
    delegatesOf(state, typed.module).map(({ address }) => address),
  );
}

function limitFields(state: AllowanceState, typed: FormValues): Fields<Place> {
  const limits = findDelegate(state, typed)?.limits ?? [];
  return {
    module: moduleField(state),
    delegate: delegateField(state, typed),
    token: choiceField(
      "Token",
      limits.map(({ token }) => ({ value: token, label: [tokenPhrase(token)] })),
    ),
  };
}

function planOf({ modules }: AllowanceState, module: Address, calls: Call[], notes: Sentence[] = []): Plan {
  const isEnabled = modules.some(({ address, enabled }) => address === module && enabled);
  const dormant = say`${account(module)} is not enabled, so no limit is in force until the Safe enables it.`;
  return { calls, created: [module], notes: isEnabled ? notes : [...notes, dormant] };
}

function addDelegateCalls(state: AllowanceState, module: Address, delegate: Address): Call[] {
  if (findDelegate(state, { module, delegate })) return [];
  // The module lists delegates by the last six bytes of their address.
  const ending = delegate.slice(-12).toLowerCase();
  if (
    /^0+$/.test(ending) ||
    delegatesOf(state, module).some(({ address }) => address.toLowerCase().endsWith(ending))
  )
    throw new FieldError(
      "delegate",
      "The module refuses an address whose last 12 digits are zero, or another delegate's.",
    );
  return [write(module, "addDelegate", [delegate])];
}

export const allowanceActions: Action<AllowanceState>[] = [
  action({
    ...bySafe,
    id: "set-limit",
    title: "Set a spending limit",
    summary: "Let one account send up to an amount from the Safe, to anyone, with no signatures.",
    available: ({ kind }) => kind === "safe",
    fields: (state, { module, token = "" }) => ({
      module: moduleField(state),
      delegate: addressField("Delegate", {
        help: "It is added as a delegate if it is not one yet.",
        suggest: delegatesOf(state, module).map(({ address }) => address),
      }),
      token: addressField("Token", {
        help: "The zero address stands for the native coin.",
        suggest: [...new Set([zeroAddress, ...limitsIn(state).map(({ limit }) => limit.token)])],
        allowZero: true,
      }),
      amount: amountField("Amount", { bits: 96, token: isAddress(token) ? tokenOf(token) : undefined }),
      period: durationField("Renews every", "86400", "As in “1 week”, or 0 for a limit that never renews."),
    }),
    plan(state, input) {
      const { module, delegate, token, period } = input;
      if (input.amount === 0n) throw new FieldError("amount", "To end a limit, delete it.");
      if (period % 60n !== 0n || period > LONGEST_PERIOD)
        throw new FieldError(
          "period",
          `The module takes whole minutes, up to ${formatDuration(LONGEST_PERIOD)}.`,
        );
      const limit = findLimit(state, input);
      if (limit?.amount === String(input.amount) && limit.period === Number(period)) return { calls: [] };
      const used = limit ? BigInt(limit.amount) - remainingAt(limit, state.now) : 0n;
      const set = write(module, "setAllowance", [delegate, token, input.amount, Number(period / 60n), 0]);
      const notes =
        used > 0n
          ? [say`The ${amount(used, tokenOf(token))} already spent counts against the new limit.`]
          : [];
      return planOf(state, module, [...addDelegateCalls(state, module, delegate), set], notes);
    },
    grants: (fact, delegate) =>
      fact.kind === "permission"
        ? [
            {
              module: String(fact.module),
              delegate,
              token: fact.target,
              amount: String(fact.amount),
              period: `${fact.period} seconds`,
            },
          ]
        : undefined,
  }),
  action({
    ...bySafe,
    id: "reset-limit",
    title: "Reset a spending limit",
    summary: "Forget what a delegate has spent, so that it has its whole limit again.",
    available: (state) => limitsIn(state).length > 0,
    fields: limitFields,
    plan(state, input) {
      const { module, delegate, token } = input;
      const isUnused = findLimit(state, input)?.spent === "0";
      return planOf(state, module, isUnused ? [] : [write(module, "resetAllowance", [delegate, token])]);
    },
  }),
  action({
    ...bySafe,
    id: "delete-limit",
    title: "Delete a spending limit",
    summary: "End a delegate's limit for one token.",
    available: (state) => limitsIn(state).length > 0,
    fields: limitFields,
    plan: (state, { module, delegate, token }) =>
      planOf(state, module, [write(module, "deleteAllowance", [delegate, token])]),
  }),
  action({
    ...bySafe,
    id: "add-delegate",
    title: "Add a delegate",
    summary: "List an account that can be given spending limits.",
    available: ({ kind }) => kind === "safe",
    fields: (state) => ({ module: moduleField(state), delegate: addressField("Delegate") }),
    plan: (state, { module, delegate }) =>
      planOf(state, module, addDelegateCalls(state, module, delegate), [
        say`Limits that it kept from an earlier time as a delegate come back. The preview shows them.`,
      ]),
    grants: (fact, delegate) =>
      fact.kind === "member" ? [{ module: String(fact.module), delegate }] : undefined,
  }),
  action({
    ...bySafe,
    id: "remove-delegate",
    title: "Remove a delegate",
    summary: "Remove an account, and delete all its spending limits.",
    available: ({ modules }) => modules.some(({ delegates }) => delegates.length > 0),
    fields: (state, typed) => ({ module: moduleField(state), delegate: delegateField(state, typed) }),
    plan: (state, { module, delegate }) =>
      planOf(state, module, [write(module, "removeDelegate", [delegate, true])]),
    revokes: (fact) =>
      fact.kind === "member" ? [{ module: String(fact.module), delegate: fact.account }] : undefined,
  }),
];
