import { evaluateForm } from "@/lib/kernel/action";
import { managers } from "@/sandbox";

/** Fills a form as a person would, field by field. Undefined when the form refuses what was typed. */
export async function fillForm(action, state, typed, pick) {
  const values = {};
  for (const name of Object.keys(action.fields(state, {}))) {
    const { kind, choices = [] } = action.fields(state, values)[name];
    const offered = choices.map(({ value }) => value);
    const byKind = { checkbox: ["true", "false"], address: managers }[kind] ?? [];
    let options = kind === "choice" ? offered : [...offered, ...byKind];
    if (typeof typed[name] === "function") options = await typed[name](state, values);
    else if (kind !== "choice") options.push(...(typed[name] ?? []));
    if (options.length === 0) return undefined;
    values[name] = pick(options);
  }
  const { plan, authority } = evaluateForm(action, state, values);
  return plan?.calls.length ? { calls: plan.calls, authority } : undefined;
}
