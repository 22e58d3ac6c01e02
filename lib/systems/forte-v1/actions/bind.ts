import type { Address } from "viem";
import {
  type Action,
  actionsFor,
  type Field,
  FieldError,
  type FormValues,
  type Plan,
} from "@/lib/kernel/action";
import { checkboxField, choiceField } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { type Sentence, say } from "@/lib/model/sentence";
import {
  ACTIONS,
  ALL_ACTIONS,
  actionsText,
  findRule,
  MAX_ORACLES,
  ORACLE,
  RULES,
  type Rule,
  type RuleRef,
  refOf,
  ruleKey,
  ruleName,
  startsEarly,
  termsKey,
  termsText,
} from "../rules";
import type { Binding, HandlerState } from "../state";
import { ruleAdmins, write } from "./parts";

const action = actionsFor<HandlerState>();
const shared = { group: "Rules", authority: ruleAdmins };

export type Ticks = Partial<Record<(typeof ACTIONS)[number], boolean>>;

export const tickFields = (actions: number[]): Partial<Record<keyof Ticks, Field<boolean>>> =>
  Object.fromEntries(
    actions.map((each) => [ACTIONS[each], checkboxField(`On ${ACTIONS[each]}`, { initial: true })]),
  );

export function ticked(input: Ticks, fallback: string): number[] {
  const actions = ACTIONS.flatMap((name, index) => (input[name] ? [index] : []));
  if (actions.length === 0)
    throw new FieldError(ACTIONS.find((name) => name in input) ?? fallback, "Tick at least one action.");
  return actions;
}

function bindCall(handler: Address, { type, id }: RuleRef, actions: number[], only = false): Call {
  if (!only) return write(handler, `set${type}Id`, [actions, id]);
  return type === "TokenMaxTradingVolume" || type === "TokenMaxSupplyVolatility"
    ? write(handler, `set${type}IdFull`, [actions, id])
    : write(handler, `set${type}IdFull`, [actions, actions.map(() => id)]);
}

export function planBinding(
  state: HandlerState,
  rule: Rule,
  actions: number[],
  field: string,
  only = false,
): Plan {
  const ref = refOf(rule);
  if (rule.isPredicted)
    throw new FieldError(
      field,
      "This rule is only in your batch, and another application may yet take its id. Execute the batch first.",
    );
  if (startsEarly(rule.terms, state.now))
    throw new FieldError(field, "A buy/sell rule breaks trading until its start. Bind it after that.");
  const present = only ? [] : state.bindings.filter(({ type }) => type === ref.type);
  const full = actions.filter(
    (each) => present.filter(({ action }) => action === each).length >= MAX_ORACLES,
  );
  if (full.length > 0)
    throw new FieldError(field, `The contract allows ${MAX_ORACLES} oracles per action. Remove one first.`);
  const notes: Sentence[] = [];
  const dragged = present.filter(
    ({ action, id, active }) => active && id !== ref.id && !actions.includes(action),
  );
  if (RULES[ref.type].sharesId && dragged.length > 0)
    notes.push(
      say`The handler keeps one such rule for all actions, so it also replaces the one on ${actionsText(dragged.map(({ action }) => action))}.`,
    );
  if (actions.includes(0) && !actions.includes(1))
    notes.push(say`A transfer sent by a Safe or another contract counts as a buy, and buys are not ticked.`);
  return { calls: [bindCall(state.address, ref, actions, only)], notes };
}

function ruleField({ rules, token }: HandlerState, refs: RuleRef[]): Field<string> {
  const byKey = new Map(rules.map((rule) => [ruleKey(refOf(rule)), rule.terms]));
  const choices = [...new Map(refs.map((ref) => [ruleKey(ref), ref]))].map(([value, ref]) => {
    const terms = byKey.get(value);
    return { value, label: say`${ruleName(ref)}${terms ? say`: ${termsText(terms, token)}` : []}` };
  });
  return choiceField("Rule", choices);
}

const ruleAt = ({ rules }: HandlerState, key: string | undefined): Rule | undefined =>
  rules.find((rule) => ruleKey(refOf(rule)) === key);

/** Rules have no owner and never change, so any rule with exactly the saved terms will do. */
function resume(state: HandlerState, { terms, ...ticks }: FormValues): FormValues | "waiting" | "done" {
  const rule = state.rules.find((each) => termsKey(each.terms) === terms);
  if (!rule) return "waiting";
  const key = ruleKey(refOf(rule));
  const live = state.bindings.filter((binding) => binding.active && ruleKey(binding) === key);
  const isDone = ALL_ACTIONS.every(
    (each) => ticks[ACTIONS[each] ?? ""] !== "true" || live.some(({ action }) => action === each),
  );
  return isDone ? "done" : { rule: key, ...ticks };
}

const bindRule = action<Ticks & { rule: string; only: boolean }>({
  ...shared,
  id: "bind-rule",
  title: "Bind a rule",
  summary: "Enforce an existing rule, whichever application created it.",
  fields(state, typed) {
    const rule = ruleAt(state, typed.rule);
    return {
      rule: ruleField(state, state.rules.map(refOf)),
      ...tickFields(rule ? state.bindable[rule.terms.type] : []),
      only: checkboxField("Clear all other bindings of this type"),
    };
  },
  plan(state, input) {
    const rule = ruleAt(state, input.rule);
    if (!rule) throw new FieldError("rule", "Choose one.");
    return planBinding(state, rule, ticked(input, "rule"), "rule", input.only);
  },
  resume,
});

/** Offers only bound rules: for any other, the contract would enforce rule 0 or remove a different oracle. */
function onBound(
  form: Pick<Action<HandlerState>, "id" | "title" | "summary">,
  isOffered: (binding: Binding) => boolean,
  plan: (state: HandlerState, ref: RuleRef, actions: number[]) => Plan,
): Action<HandlerState> {
  const chosen = ({ bindings }: HandlerState, key: string | undefined): Binding[] =>
    bindings.filter((each) => isOffered(each) && ruleKey(each) === key);
  return action<Ticks & { rule: string }>({
    ...shared,
    ...form,
    available: ({ bindings }) => bindings.some(isOffered),
    fields: (state, typed) => ({
      rule: ruleField(state, state.bindings.filter(isOffered)),
      ...tickFields(chosen(state, typed.rule).map((each) => each.action)),
    }),
    plan(state, input) {
      const [binding] = chosen(state, input.rule);
      if (!binding) throw new FieldError("rule", "Choose one.");
      return plan(state, binding, ticked(input, "rule"));
    },
  });
}

const toggle = (handler: Address, { type, id }: RuleRef, actions: number[], on: boolean): Plan => ({
  calls: [
    type === ORACLE
      ? write(handler, "activateAccountApproveDenyOracle", [actions, on, id])
      : write(handler, `activate${type}`, [actions, on]),
  ],
});

export const bindActions: Action<HandlerState>[] = [
  bindRule,
  onBound(
    { id: "activate-rule", title: "Activate a rule", summary: "Enforce a deactivated rule again." },
    ({ active }) => !active,
    (state, ref, actions) => {
      const rule = findRule(state.rules, ref);
      if (!rule) throw new FieldError("rule", "The terms of this rule could not be found.");
      if (ref.type === ORACLE || ref.type === "TokenMinTxSize")
        return toggle(state.address, ref, actions, true);
      // Activating a trading volume rule resets its id to 0, so it is bound again instead, which also checks the
      // start time.
      return planBinding(state, rule, actions, "rule");
    },
  ),
  onBound(
    { id: "deactivate-rule", title: "Deactivate a rule", summary: "Stop enforcing a rule. It stays bound." },
    ({ active }) => active,
    ({ address }, ref, actions) => toggle(address, ref, actions, false),
  ),
  onBound(
    { id: "remove-oracle", title: "Remove an oracle", summary: "Unbind an approve or deny list." },
    ({ type }) => type === ORACLE,
    ({ address }, { id }, actions) => ({
      calls: [write(address, "removeAccountApproveDenyOracle", [actions, id])],
    }),
  ),
];
