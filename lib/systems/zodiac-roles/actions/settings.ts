import { type Hex, zeroAddress } from "viem";
import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, checkboxField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import { knownMultiSend } from "@/lib/safe/multisend";
import { functionField } from "../../shared/call-fields";
import { durationField } from "../../shared/duration-field";
import { ownerAuthority } from "../../shared/ownership";
import {
  LEGACY_MULTISEND_UNWRAPPER,
  MULTISEND_SELECTOR,
  MULTISEND_UNWRAPPER,
  MULTISENDS,
} from "../addresses";
import { accrue, MAX_UINT128 } from "../allowance";
import { allowanceUnits } from "../allowance-units";
import { keyPhrase, keyText, parseKey } from "../keys";
import type { Allowance, RolesState } from "../state";
import { callee } from "../words";
import { action, write } from "./fields";

export const typedKey = (text: string | undefined): Hex | undefined =>
  parsedBy(parseKey).safeParse(text).data;

export function findAllowance(state: RolesState, key: Hex | undefined): Allowance | undefined {
  return state.allowances.find((allowance) => allowance.key === key);
}

/** Its input offers the units of the allowance in the form's `key` field. */
function budgetField(label: string, initial: string | undefined, help: string): Field<bigint> {
  return { ...amountField(label, { bits: 128, initial, help }), kind: "allowance-amount" };
}

const setAllowance = action({
  id: "set-allowance",
  title: "Set an allowance",
  summary: "Create or change a budget that conditions draw on.",
  group: "Allowances",
  fields(state, typed) {
    const current = findAllowance(state, typedKey(typed.key));
    const keys = new Set([...state.allowances.map(({ key }) => key), ...allowanceUnits(state).keys()]);
    const cap = current && BigInt(current.maxRefill) !== MAX_UINT128 ? current.maxRefill : "0";
    const balance = current && String(accrue(current, state.now).balance);
    return {
      key: {
        kind: "text",
        label: "Allowance",
        help: "An existing allowance, or a name for a new one. Letter case matters.",
        choices: [...keys].map((key) => ({ value: keyText(key), label: [keyPhrase(key)] })),
        schema: parsedBy(parseKey),
      },
      balance: {
        ...budgetField("Balance", balance, "It replaces whatever is left when the batch is executed."),
        kind: "allowance-balance",
      },
      refill: budgetField("Refill", current?.refill ?? "0", "Added at the end of each period."),
      period: durationField("Period", current?.period ?? "0", "As in “30 days”. 0 means no refills."),
      maxRefill: budgetField("Refill up to", cap, "Refills stop at this balance. 0 means no cap."),
      restart: checkboxField("Start a new period on execution", {
        help: "Otherwise refills keep their present schedule, as long as the period stays the same.",
      }),
    };
  },
  authority: ownerAuthority,
  plan(state, { key, balance, refill, period, maxRefill, restart }) {
    if (refill > 0n && period === 0n) throw new FieldError("period", "A refill needs a period.");
    const current = findAllowance(state, key);
    const accrued = current && accrue(current, state.now);
    const keepsSchedule = !restart && current?.period === String(period);
    if (
      keepsSchedule &&
      accrued?.balance === balance &&
      current.refill === String(refill) &&
      current.maxRefill === String(maxRefill || MAX_UINT128)
    )
      return { calls: [] };
    // The contract reads 0 as the moment of execution.
    const since = keepsSchedule && accrued?.nextRefill ? accrued.nextRefill - period : 0n;
    const notes = [
      !allowanceUnits(state).has(key) &&
        say`No condition draws on ${keyPhrase(key)} yet, so it limits nothing.`,
      refill > 0n && maxRefill === 0n && say`Without a cap, unused refills add up for ever.`,
    ];
    return {
      calls: [write(state.address, "setAllowance", [key, balance, maxRefill, refill, period, since])],
      notes: notes.filter((note) => note !== false),
    };
  },
});

const setUnwrapper = action({
  id: "set-unwrapper",
  title: "Set an unwrapper",
  summary: "Have batches split, so that each call in them is checked.",
  group: "Set-up",
  fields: ({ deployments: { unwrapper } }) => ({
    target: addressField("Batching contract", { suggest: MULTISENDS }),
    function: { ...functionField(), initial: "multiSend(bytes)" },
    adapter: addressField("Unwrapper", {
      initial: unwrapper ?? undefined,
      suggest: unwrapper ? [unwrapper] : [],
    }),
  }),
  authority: ownerAuthority,
  plan(state, { target, function: { selector }, adapter }) {
    if (
      state.unwrappers.some(
        (each) => each.to === target && each.selector === selector && each.adapter === adapter,
      )
    )
      return { calls: [] };
    const notes = [
      adapter === LEGACY_MULTISEND_UNWRAPPER &&
        say`This is the legacy unwrapper. Use the current one where the chain has it.`,
      ![MULTISEND_UNWRAPPER, LEGACY_MULTISEND_UNWRAPPER].includes(adapter) &&
        say`This is not one of Zodiac's unwrappers. Only what it reports is checked, so it can let any member past every permission.`,
      (!knownMultiSend(target) || selector !== MULTISEND_SELECTOR) &&
        say`This is not a known MultiSend. Any member will be able to call ${callee(target, selector)} by delegatecall, with only the reported parts checked.`,
    ];
    return {
      calls: [write(state.address, "setTransactionUnwrapper", [target, selector, adapter])],
      notes: notes.filter((note) => note !== false),
    };
  },
});

const removeUnwrapper = action({
  id: "remove-unwrapper",
  title: "Remove an unwrapper",
  summary: "Have a batch judged as a single delegatecall again.",
  group: "Set-up",
  available: ({ unwrappers }) => unwrappers.length > 0,
  fields: ({ unwrappers }) => ({
    unwrapper: choiceField(
      "Calls to stop splitting",
      unwrappers.map(({ to, selector }) => ({ value: `${to}:${selector}`, label: callee(to, selector) })),
    ),
  }),
  authority: ownerAuthority,
  plan(state, { unwrapper }) {
    const [to, selector] = unwrapper.split(":") as [Hex, Hex];
    return { calls: [write(state.address, "setTransactionUnwrapper", [to, selector, zeroAddress])] };
  },
});

export const settingActions: Action<RolesState>[] = [setAllowance, setUnwrapper, removeUnwrapper];
