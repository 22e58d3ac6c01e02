// The facts that a file states as text and a plan never changes, such as a proxy's implementation.
import { z } from "zod";
import type { Reading } from "@/lib/kernel/reading";
import { Commented, type Correction } from "@/lib/kernel/section";
import { mappingSchema } from "@/lib/kernel/section-values";
import { type Fact, isInForce, subjectOf } from "@/lib/model/fact";
import { code, type Sentence, say } from "@/lib/model/sentence";
import { findSystem } from "@/lib/systems/registry";
import { uncoveredFacts } from "./controllers";

/** A key that a file gives is the whole truth, so adding facts to a released key would turn saved files into drift. */
export const VERIFIED_KEYS = ["settings", "rules"] as const;
export type VerifiedKey = (typeof VERIFIED_KEYS)[number];
export type VerifiedValues = Map<string, string>;

const NOUNS: Record<VerifiedKey, string> = { settings: "setting", rules: "rule" };

const caseless = z.string().trim().toLowerCase();

export const verifiedSchemas: Record<VerifiedKey, z.ZodType<VerifiedValues>> = {
  settings: mappingSchema(caseless, caseless).describe(
    "Settings that decide how far roles reach, such as a delay. They are verified, and never planned.",
  ),
  rules: mappingSchema(caseless, caseless).describe(
    "Permissions that no other key holds, and the rules of voting and transfers. They are verified, and never planned.",
  ),
};

export function verifiedFacts(reading: Reading, key: VerifiedKey): Fact[] {
  const isSettingOf = (fact: Fact, keys: "verifiedSettings" | "verifiedRules"): boolean =>
    fact.kind === "setting" && findSystem(fact.system)?.[keys]?.test(fact.key) === true;
  if (key === "settings") return reading.facts.filter((fact) => isSettingOf(fact, "verifiedSettings"));
  return uncoveredFacts(reading).filter(
    (fact) => isSettingOf(fact, "verifiedRules") || (fact.kind === "permission" && isInForce(fact)),
  );
}

/** With the system's name, since two systems on one contract may use the same key. */
const keyOf = (fact: Fact): string => `${fact.system}/${subjectOf(fact)}`;

function textOf(fact: Fact): string {
  if (fact.kind === "setting")
    return typeof fact.value === "object" ? JSON.stringify(fact.value) : String(fact.value);
  const { kind, contract, system, role, target, selector, text, ...terms } = fact;
  return Object.keys(terms).length > 0 ? JSON.stringify(terms) : "true";
}

export function snapshotVerified(reading: Reading, key: VerifiedKey): Map<string, Commented> {
  return new Map(
    verifiedFacts(reading, key).map((fact) => [keyOf(fact), new Commented(textOf(fact), [fact.text])]),
  );
}

export function compareVerified(reading: Reading, key: VerifiedKey, wanted: VerifiedValues): Correction[] {
  const present = new Map(verifiedFacts(reading, key).map((fact) => [keyOf(fact).toLowerCase(), fact]));
  const differences = [...new Set([...present.keys(), ...wanted.keys()])].flatMap((name): Sentence[] => {
    const [fact, value] = [present.get(name), wanted.get(name)];
    if (!fact) return [say`It has no ${NOUNS[key]} ${code(name)}, which the file gives it`];
    if (textOf(fact).toLowerCase() === value) return [];
    return [
      say`${fact.text}. The file ${value === undefined ? "does not list this" : say`says ${code(value)}`}`,
    ];
  });
  const refusal = `A plan does not change these ${key}. Use the contract's forms.`;
  return differences.length > 0 ? [{ differences, phase: "change", remedy: { refusal } }] : [];
}
