import type { Hex } from "viem";
import { selectorOf } from "@/lib/abi/selectors";
import { parseFunction } from "@/lib/abi/signature";
import type { Action, Field, FormValues } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";
import { type Sentence, say } from "@/lib/model/sentence";
import { functionField } from "../../shared/call-fields";
import { ownerAuthority } from "../../shared/ownership";
import { type FlatCondition, Operator } from "../conditions/model";
import { encodeSheet } from "../editor/encode";
import { sameConditions } from "../editor/open";
import { constrainsNothing, readSheet } from "../editor/rule";
import { keyPhrase } from "../keys";
import {
  executionOptions,
  type FunctionPermission,
  findRole,
  findTarget,
  mayDelegatecall,
  maySend,
  type RolesState,
} from "../state";
import { whyPermissionsInactive } from "../words";
import { action, optionFields, roleField, targetField, typedRole, write } from "./fields";
import { scopeFirst } from "./scope-first";

/** `permit` holds the calldata of a denied call, which the editor turns into a condition. */
export function typedSelector(typed: FormValues): Hex | undefined {
  return parsedBy(parseFunction).safeParse(typed.function ?? selectorOf((typed.permit ?? "") as Hex)).data
    ?.selector;
}

export function typedPermission(state: RolesState, typed: FormValues): FunctionPermission | undefined {
  const selector = typedSelector(typed);
  return findTarget(typedRole(state, typed.role), typed.target?.trim())?.functions.find(
    (fn) => fn.selector === selector,
  );
}

/** Null allows any arguments. An untouched editor leaves the text empty, which keeps what is stored. */
function conditionField(
  stored: FunctionPermission | undefined,
  typed: FormValues,
): Field<FlatCondition[] | null> {
  const selector = typedSelector(typed);
  const schema = parsedBy((text) => {
    const sheet = readSheet(text, selector);
    if (!sheet && !stored && selector && typed.permit?.startsWith(selector))
      throw new Error("Set the conditions for this call.");
    if (!sheet) return stored?.conditions ?? null;
    const { conditions, problems } = encodeSheet(sheet);
    if (conditions && sameConditions(conditions, stored?.conditions ?? null)) return conditions;
    if (constrainsNothing(sheet.rule) && !problems.types) return null;
    if (!conditions) throw new Error("Correct the marked conditions.");
    return conditions;
  });
  return { kind: "roles-condition", label: "Conditions", schema };
}

function conditionNotes(state: RolesState, conditions: FlatCondition[] | null): Sentence[] {
  if (!conditions) return [say`Nothing limits the arguments.`];
  const drawnOn = conditions
    .filter(({ operator }) => operator >= Operator.WithinAllowance)
    .map(({ compValue }) => compValue);
  return [...new Set(drawnOn)]
    .filter((key) => !state.allowances.some((allowance) => allowance.key === key))
    .map((key) => say`The allowance ${keyPhrase(key)} is not set, so it has nothing to spend.`);
}

export const scopeFunctionAction: Action<RolesState> = action({
  id: "scope-function",
  title: "Set a function's conditions",
  summary: "Let a role call one function, with limits on its arguments.",
  group: "Functions",
  fields(state, typed) {
    const stored = typedPermission(state, typed);
    const { send, delegatecall } = optionFields();
    return {
      role: roleField(state),
      target: targetField(typedRole(state, typed.role)),
      function: { ...functionField(), initial: typed.permit?.slice(0, 10) },
      condition: conditionField(stored, typed),
      send: { ...send, initial: String(maySend(stored?.options ?? 0)) },
      delegatecall: { ...delegatecall, initial: String(mayDelegatecall(stored?.options ?? 0)) },
    };
  },
  authority: ownerAuthority,
  plan(state, { role, target, function: { selector }, condition, send, delegatecall }) {
    const options = executionOptions(send, delegatecall);
    const current = findTarget(findRole(state, role), target);
    const stored = current?.functions.find((fn) => fn.selector === selector);
    if (current && stored?.options === options && sameConditions(stored.conditions, condition)) {
      const whyInactive = whyPermissionsInactive(current);
      return { calls: [], notes: whyInactive ? [[whyInactive]] : [] };
    }
    const { calls, notes } = scopeFirst(state, role, target, selector);
    const store = condition
      ? write(state.address, "scopeFunction", [role, target, selector, condition, options])
      : write(state.address, "allowFunction", [role, target, selector, options]);
    return { calls: [...calls, store], notes: [...notes, ...conditionNotes(state, condition)] };
  },
});
