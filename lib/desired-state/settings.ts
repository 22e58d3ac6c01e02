// The settings that decide how far roles reach, such as a proxy's implementation or a timelock's delay.
import { z } from "zod";
import type { Reading } from "@/lib/kernel/reading";
import { Commented, type Correction } from "@/lib/kernel/section";
import { mappingSchema } from "@/lib/kernel/section-values";
import type { Fact } from "@/lib/model/fact";
import { code, type Sentence, say } from "@/lib/model/sentence";
import { findSystem } from "@/lib/systems/registry";

export type Settings = Map<string, string>;
type SettingFact = Extract<Fact, { kind: "setting" }>;

const caseless = z.string().trim().toLowerCase();

export const settingsSchema: z.ZodType<Settings> = mappingSchema(caseless, caseless).describe(
  "Settings that decide how far roles reach, such as a delay. They are verified, and never planned.",
);

export function isVerifiedSetting(fact: Fact): fact is SettingFact {
  return fact.kind === "setting" && findSystem(fact.system)?.verifiedSettings?.test(fact.key) === true;
}

/** With the system's name, since two systems on one contract may use the same key. */
const keyOf = ({ system, key }: SettingFact): string => `${system}/${key}`;

export function snapshotSettings({ facts }: Reading): Map<string, Commented> {
  return new Map(
    facts
      .filter(isVerifiedSetting)
      .map((fact) => [keyOf(fact), new Commented(String(fact.value), [fact.text])]),
  );
}

export function compareSettings({ facts }: Reading, wanted: Settings): Correction[] {
  const present = new Map(facts.filter(isVerifiedSetting).map((fact) => [keyOf(fact).toLowerCase(), fact]));
  const differences = [...new Set([...present.keys(), ...wanted.keys()])].flatMap((key): Sentence[] => {
    const [fact, value] = [present.get(key), wanted.get(key)];
    if (!fact) return [say`It has no setting ${code(key)}, which the file gives it`];
    if (String(fact.value).toLowerCase() === value) return [];
    return [
      say`${fact.text}. The file ${value === undefined ? "does not list this" : say`says ${code(value)}`}`,
    ];
  });
  const refusal = "A plan does not change these settings. Use the contract's forms.";
  return differences.length > 0 ? [{ differences, phase: "change", remedy: { refusal } }] : [];
}
