import { targetOf } from "./language/scope";
import {
  InputKind,
  Opcode,
  type PolicyContent,
  type StoredForeignCall,
  type StoredRule,
} from "./policy/content";
import { placeholdersOf, trackersNamedBy } from "./rule-body";

function attachedIds({ functions }: PolicyContent): Set<number> {
  return new Set(functions.flatMap(({ ruleIds }) => ruleIds));
}

export function attachedRules(policy: PolicyContent): StoredRule[] {
  const attached = attachedIds(policy);
  return policy.rules.filter(({ id }) => attached.has(id));
}

export function unattachedRules(policy: PolicyContent): StoredRule[] {
  const attached = attachedIds(policy);
  return policy.rules.filter(({ id }) => !attached.has(id));
}

/** The ids of what a rule reads, whether or not they still exist. */
export function needsOf(
  policy: PolicyContent,
  { body }: StoredRule,
): { trackers: number[]; calls: number[] } {
  const targets = placeholdersOf(body).map(targetOf);
  const idsOf = (wanted: string): number[] =>
    targets.filter(({ prefix }) => prefix === wanted).map(({ index }) => index);
  const calls = new Set(idsOf("FC"));
  const passed = policy.foreignCalls
    .filter(({ id }) => calls.has(id))
    .flatMap(({ inputs }) =>
      inputs.filter(({ eType }) => eType === InputKind.mappedTracker).map(({ index }) => Number(index)),
    );
  return {
    trackers: [...new Set([...idsOf("TR"), ...trackersNamedBy(body, Opcode.PLHM), ...passed])],
    calls: [...calls],
  };
}

/** The foreign calls that attached rules make. */
export function callsInUse(policy: PolicyContent): StoredForeignCall[] {
  const used = new Set(attachedRules(policy).flatMap((rule) => needsOf(policy, rule).calls));
  return policy.foreignCalls.filter(({ id }) => used.has(id));
}
