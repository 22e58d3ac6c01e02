import type { Hex } from "viem";
import { sameJson } from "@/lib/model/same-json";
import { compileRule } from "../language/compile-rule";
import type { PolicyContent, RuleBody, StoredRule } from "./content";
import { type DeclaredFunction, findFunction } from "./declare";
import type { DecompiledPolicy } from "./decompile";
import { Problems } from "./problem";
import type { PolicySource, RuleSource } from "./source";

const textOf = (rule: RuleSource): unknown => [rule.Condition, rule.PositiveEffects, rule.NegativeEffects];

interface PlacedRule {
  source: RuleSource;
  owner: DeclaredFunction;
  path: string;
  body?: RuleBody;
  stored?: StoredRule;
}

/** Pairs each rule with the stored rule that it updates: by id, then by content, then by name. */
function matchRules(
  placed: PlacedRule[],
  current: PolicyContent,
  before: DecompiledPolicy,
  lost: Set<number>,
): void {
  const free = before.source.Rules.filter(({ Id }) => Id !== undefined && !lost.has(Id));
  const ownerOf = (old: RuleSource): Hex | undefined =>
    [...before.functions].find(([, { Name }]) => Name === old.CallingFunction)?.[0];
  const compiledAgain = new Map(
    free.map((old) => [old, compileRule(old, before.scopeOf(ownerOf(old)), "", new Problems())]),
  );
  const isUnchanged = (rule: PlacedRule, old: RuleSource): boolean => {
    const oldBody = compiledAgain.get(old);
    return (
      ownerOf(old) === rule.owner.selector &&
      (oldBody && rule.body
        ? sameJson(oldBody, rule.body)
        : !oldBody && sameJson(textOf(old), textOf(rule.source)))
    );
  };
  const tests: ((rule: PlacedRule, old: RuleSource) => boolean)[] = [
    (rule, old) => rule.source.Id === old.Id && ownerOf(old) === rule.owner.selector,
    (rule, old) => rule.source.Name === old.Name && isUnchanged(rule, old),
    isUnchanged,
    (rule, old) => rule.source.Id === old.Id || (rule.source.Name !== "" && rule.source.Name === old.Name),
  ];
  for (const test of tests)
    for (const rule of placed.filter(({ stored }) => !stored)) {
      const old = free.find((each) => test(rule, each));
      if (!old) continue;
      free.splice(free.indexOf(old), 1);
      rule.stored = current.rules.find(({ id }) => id === old.Id);
      if (isUnchanged(rule, old)) rule.body = rule.stored?.body;
    }
}

/** The engine refuses to change a calling function's types, and deleting it deletes the rules that only it lists. */
export function isRetyped(
  stored: { parameterTypes: number[] },
  wanted: { parameterTypes: number[] },
): boolean {
  return stored.parameterTypes.some((pType, position) => wanted.parameterTypes[position] !== pType);
}

export function rulesLostWith(current: PolicyContent, selectors: Hex[]): Set<number> {
  const [going, staying] = [true, false].map((goes) =>
    current.functions
      .filter(({ selector }) => selectors.includes(selector) === goes)
      .flatMap(({ ruleIds }) => ruleIds),
  );
  return new Set(going?.filter((id) => !staying?.includes(id)));
}

export function compileRules(
  source: PolicySource,
  functions: DeclaredFunction[],
  current: PolicyContent,
  before: DecompiledPolicy,
  problems: Problems,
): { rules: StoredRule[]; ruleIds: (number | undefined)[] } {
  const placed = source.Rules.flatMap((rule, position): PlacedRule[] => {
    const path = `Rules.${position}`;
    const owner = problems.attempt(`${path}.CallingFunction`, () =>
      findFunction(functions, rule.CallingFunction),
    );
    return owner ? [{ source: rule, owner, path, body: compileRule(rule, owner.scope, path, problems) }] : [];
  });
  const retyped = current.functions.filter((stored) =>
    functions.some((wanted) => wanted.selector === stored.selector && isRetyped(stored, wanted)),
  );
  matchRules(
    placed,
    current,
    before,
    rulesLostWith(
      current,
      retyped.map(({ selector }) => selector),
    ),
  );

  const rules = new Map<number, StoredRule>();
  const ids = new Map(placed.map(({ path, stored }) => [path, stored?.id]));
  let lastId = current.lastIds.rule;
  for (const {
    source: { Name: name, Description: description },
    owner,
    path,
    body,
    stored,
  } of placed) {
    if (!body) continue;
    if (body === stored?.body) problems.forgive(path);
    // Two functions may list one stored rule. It stays shared only while both compile it to the same thing.
    const canKeep =
      stored &&
      (!rules.has(stored.id) || sameJson(rules.get(stored.id), { id: stored.id, name, description, body }));
    const id = canKeep ? stored.id : ++lastId;
    rules.set(id, { id, name, description, body });
    owner.ruleIds.push(id);
    ids.set(path, id);
  }
  return {
    rules: [...rules.values()],
    ruleIds: source.Rules.map((_, position) => ids.get(`Rules.${position}`)),
  };
}
