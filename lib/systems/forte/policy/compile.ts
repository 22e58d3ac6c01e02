import { sameJson } from "@/lib/model/same-json";
import type { Operand, Scope } from "../language/scope";
import { isName } from "../language/syntax";
import { compileRules } from "./compile-rules";
import type { PolicyContent, StoredForeignCall, StoredTracker } from "./content";
import { declareFunctions, declareTrackers, parsePolicyType } from "./declare";
import { declareForeignCalls } from "./declare-calls";
import { type DecompiledPolicy, decompilePolicy } from "./decompile";
import { type Problem, Problems } from "./problem";
import type { PolicySource } from "./source";

export interface Compiled {
  problems: Problem[];
  /** By calling function's name: what its rules can name. Given even when there are errors, for completion. */
  scopes: Map<string, Scope>;
  /** For each rule of the source, the id that it has or will get. A new rule with a mistake has none. */
  ruleIds: (number | undefined)[];
  /** The policy as the engine should hold it, keeping stored parts and ids wherever it can. Absent on errors. */
  content?: PolicyContent;
}

function sameFields(stored: object | undefined, typed: object): boolean {
  return Object.entries(typed).every(([key, value]) =>
    sameJson((stored as Record<string, unknown> | undefined)?.[key], value),
  );
}

/** Tells which stored foreign calls had a text that did not compile even before this edit. */
function faultyCalls({ source, foreignCalls }: DecompiledPolicy): (id: number) => boolean {
  const problems = new Problems();
  const functions = declareFunctions(
    source,
    declareTrackers(source, () => 0, problems),
    problems,
  );
  declareForeignCalls(source, functions, () => 0, problems);
  return (id) => {
    const call = foreignCalls.get(id);
    const position = call ? source.ForeignCalls.indexOf(call) : -1;
    return problems.list.some(({ path }) => path.startsWith(`ForeignCalls.${position}.`));
  };
}

/**
 * A call that is kept as stored still needs its inputs fetched before it, whatever its text says.
 * False if the edit removes one of them.
 */
function keepNeeds(callId: number, before: Scope, now: Scope): boolean {
  const within = (scope: Scope, { prefix, index }: Pick<Operand, "prefix" | "index">): Operand | undefined =>
    scope.find((operand) => operand.prefix === prefix && operand.index === index);
  const [old, kept] = [before, now].map((scope) => within(scope, { prefix: "FC", index: callId }));
  if (!old || !kept) return false;
  kept.needs = old.needs?.map((need) => (before.includes(need) && within(now, need)) || need);
  return !old.needs?.some((need) => before.includes(need) && !within(now, need));
}

/** Checks a whole policy, and works out what the engine should hold, given what it holds now. */
export function compilePolicy(source: PolicySource, current: PolicyContent): Compiled {
  const problems = new Problems();
  const before = decompilePolicy(current);
  const lastIds = { ...current.lastIds };
  const type = problems.attempt("PolicyType", () => parsePolicyType(source.PolicyType));

  // Earlier releases showed and exported a name with spaces as tracker1, and such drafts and files remain.
  const isKnownAs = ({ id, name: label }: StoredTracker, name: string): boolean =>
    before.trackers.get(id)?.Name === name ||
    (!isName(label) &&
      name === `tracker${id}` &&
      ![...source.Trackers, ...source.MappedTrackers].some(({ Name }) => Name.trim() === label));
  const declaredTrackers = declareTrackers(
    source,
    ({ name, pType, mapped, keyType }) =>
      current.trackers.find(
        (old) =>
          isKnownAs(old, name) &&
          old.pType === pType &&
          old.mapped === mapped &&
          (!mapped || old.keyType === keyType),
      )?.id ?? ++lastIds.tracker,
    problems,
  );
  const paths = [
    ...source.Trackers.map((each, at) => [`Trackers.${at}`, each] as const),
    ...source.MappedTrackers.map((each, at) => [`MappedTrackers.${at}`, each] as const),
  ];
  const trackers = declaredTrackers.map(({ operand: _, ...tracker }, position): StoredTracker => {
    const [path = "", typed = {}] = paths[position] ?? [];
    const stored = current.trackers.find(({ id }) => id === tracker.id);
    if (!stored || !sameFields(before.trackers.get(tracker.id), typed)) return tracker;
    problems.forgive(path);
    return stored;
  });

  const functions = declareFunctions(source, declaredTrackers, problems);
  const untouched = new Map<number, string>();
  const declaredCalls = declareForeignCalls(
    source,
    functions,
    (call, selector) => {
      // A call's labels cannot be updated, so one with another function is stored anew.
      const owner = before.functions.get(selector)?.Name;
      const [id, old] =
        [...before.foreignCalls].find(
          ([, each]) =>
            each.Name === call.Name.trim() &&
            each.CallingFunction === owner &&
            each.Function === call.Function.trim(),
        ) ?? [];
      if (id !== undefined && sameFields(old, call))
        untouched.set(id, `ForeignCalls.${source.ForeignCalls.indexOf(call)}`);
      return id ?? ++lastIds.foreignCall;
    },
    problems,
  );
  const wasFaulty = faultyCalls(before);
  const foreignCalls = declaredCalls.map((call): StoredForeignCall => {
    const path = untouched.get(call.id);
    const stored = current.foreignCalls.find(({ id }) => id === call.id);
    // Source that compiles is always recompiled, since the ids and positions behind its names may have changed.
    const failed =
      path !== undefined &&
      problems.list.some((problem) => problem.path.startsWith(`${path}.`) && problem.severity === "error");
    if (!failed || !stored || !wasFaulty(call.id)) return call;
    const { callingFunction } = call;
    const scope = functions.find(({ selector }) => selector === callingFunction)?.scope ?? [];
    if (!keepNeeds(call.id, before.scopeOf(callingFunction), scope)) return call;
    problems.forgive(path);
    return stored;
  });

  const { rules, ruleIds } = compileRules(source, functions, current, before, problems);
  const scopes = new Map(functions.map(({ name, scope }) => [name, scope]));
  if (!type || problems.hasErrors) return { problems: problems.list, scopes, ruleIds };
  const content = {
    ...current,
    name: source.Policy,
    description: source.Description,
    type,
    functions: functions.map(({ scope: _, ...fn }) => fn),
    rules,
    trackers,
    foreignCalls,
  };
  return { problems: problems.list, scopes, ruleIds, content };
}
