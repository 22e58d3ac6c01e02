import { type Action, actionsFor, FieldError, type Fields } from "@/lib/kernel/action";
import { addressField, amountField, choiceField, dateField, parsedBy } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { say } from "@/lib/model/sentence";
import {
  ACTIONS,
  ORACLE,
  type PeriodType,
  RULES,
  type RuleType,
  refOf,
  ruleName,
  startsEarly,
  type Terms,
  termsKey,
} from "../rules";
import type { HandlerState } from "../state";
import { parsePercent } from "../values";
import { planBinding, type Ticks, ticked, tickFields } from "./bind";
import { ruleAdmins, wholeField, write } from "./parts";

const LATEST_START = 52 * 7 * 86_400;

function createCall({ processor, manager }: HandlerState, terms: Terms): Call {
  if (terms.type === "TokenMinTxSize")
    return write(processor, "addTokenMinTxSize", [manager, BigInt(terms.minSize)]);
  if (terms.type === ORACLE)
    return write(processor, "addAccountApproveDenyOracle", [manager, terms.oracleType, terms.oracle]);
  const [start, supply] = [BigInt(terms.start), BigInt(terms.supply)];
  return terms.type === "TokenMaxBuySellVolume"
    ? write(processor, "addTokenMaxBuySellVolume", [manager, terms.bps, terms.hours, supply, start])
    : write(processor, `add${terms.type}`, [manager, terms.bps, terms.hours, start, supply]);
}

function creation<Input extends object>(
  id: string,
  type: RuleType,
  summary: string,
  fields: (state: HandlerState) => Fields<Input>,
  termsOf: (input: Input, state: HandlerState) => Terms,
): Action<HandlerState> {
  const { noun } = RULES[type];
  return actionsFor<HandlerState>()<Input & Ticks>({
    id,
    title: `Create ${type === ORACLE ? "an" : "a"} ${noun} rule`,
    summary,
    group: "Rules",
    fields: (state) => ({ ...fields(state), ...tickFields(state.bindable[type]) }) as Fields<Input & Ticks>,
    authority: ruleAdmins,
    plan(state, input) {
      const [firstField = ""] = Object.keys(input);
      const terms = termsOf(input, state);
      const key = termsKey(terms);
      const actions = ticked(input, firstField);
      const same = state.rules.find((rule) => termsKey(rule.terms) === key);
      if (same) {
        const { calls, notes = [] } = planBinding(state, same, actions, firstField);
        return {
          calls,
          notes: [
            say`The existing ${ruleName(refOf(same))} has exactly these terms, so it is bound at once.`,
            ...notes,
          ],
        };
      }
      const ticks = Object.fromEntries(ACTIONS.map((name, index) => [name, String(actions.includes(index))]));
      return {
        calls: [createCall(state, terms)],
        created: [state.processor],
        notes: [
          say`Any application can take the next rule id, so this only creates the rule. Once it is executed, Ambit offers to bind it by its real id.`,
        ],
        nextStage: {
          action: "bind-rule",
          title: `Bind the new ${noun} rule`,
          values: { terms: key, ...ticks },
        },
      };
    },
  });
}

function periodic(id: string, type: PeriodType, mostBps: number, summary: string): Action<HandlerState> {
  return creation<{ percent: number; hours: number; start: bigint; supply: bigint }>(
    id,
    type,
    summary,
    ({ token }) => ({
      percent: {
        kind: "text",
        label: "Percent of supply",
        schema: parsedBy((text) => parsePercent(text, 1, mostBps)),
      },
      hours: wholeField("Period in hours", 1, 65_535),
      start: dateField("Start"),
      supply: amountField("Supply", { token, initial: "0", help: "0 uses the token's live supply." }),
    }),
    ({ percent, hours, start, supply }, { now }) => {
      const terms = { type, bps: percent, hours, start: String(start), supply: String(supply) };
      if (startsEarly(terms, now))
        throw new FieldError(
          "start",
          "Choose a time before the latest block: this rule ignores a later start, and trades then revert.",
        );
      if (start === 0n || start > now + LATEST_START)
        throw new FieldError("start", "The contract accepts a start after 1970 and at most 52 weeks ahead.");
      return terms;
    },
  );
}

export const createActions: Action<HandlerState>[] = [
  creation(
    "create-min-size",
    "TokenMinTxSize",
    "Refuse amounts below a minimum.",
    ({ token }) => ({ minSize: amountField("Minimum", { token }) }),
    ({ minSize }) => {
      if (minSize === 0n) throw new FieldError("minSize", "The contract refuses 0.");
      return { type: "TokenMinTxSize", minSize: String(minSize) };
    },
  ),
  creation(
    "create-oracle",
    ORACLE,
    "Check accounts against an approve or deny list.",
    () => ({
      oracle: addressField("Oracle", {
        help: "It must answer isDenied or isApproved, or every checked transfer reverts.",
      }),
      list: choiceField("Kind of list", [
        { value: "deny", label: say`Deny list` },
        { value: "approve", label: say`Approve list` },
      ]),
    }),
    ({ oracle, list }) => ({ type: ORACLE, oracleType: list === "deny" ? 0 : 1, oracle }),
  ),
  periodic(
    "create-trading-volume",
    "TokenMaxTradingVolume",
    100_000,
    "Limit the volume moved in each period.",
  ),
  periodic(
    "create-supply-volatility",
    "TokenMaxSupplyVolatility",
    65_535,
    "Limit the net amount minted or burnt in each period.",
  ),
  periodic(
    "create-buy-sell-volume",
    "TokenMaxBuySellVolume",
    9_999,
    "Limit the amount bought or sold in each period.",
  ),
];
