// Whoever has a power that no system's section covers, such as a guard or a proxy's admin.
import type { Address } from "viem";
import { z } from "zod";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import type { Correction } from "@/lib/kernel/section";
import { accountsSchema, mappingSchema } from "@/lib/kernel/section-values";
import { type Fact, isInForce } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { account, code, type Sentence, say } from "@/lib/model/sentence";

export type Controllers = Map<string, Address[]>;
type ControlFact = Extract<Fact, { kind: "control" }>;

export const controllersSchema: z.ZodType<Controllers> = mappingSchema(
  z.string().trim().toLowerCase(),
  accountsSchema,
).describe("The holders of every other power, such as a guard. They are verified, and never planned.");

/** The facts that no section of the contract's systems covers. */
export function uncoveredFacts(reading: Reading): Fact[] {
  return systemsIn(reading).flatMap(({ system, state }) => {
    const sections = system.sections?.filter((section) => section.available?.(state) !== false) ?? [];
    return reading.facts.filter(
      (fact) => fact.system === system.name && !sections.some((section) => section.covers(fact, state)),
    );
  });
}

export const isController = (fact: Fact): fact is ControlFact => fact.kind === "control" && isInForce(fact);

function controlFacts(reading: Reading): ControlFact[] {
  return uncoveredFacts(reading).filter(isController);
}

export function snapshotControllers(reading: Reading): Record<string, Address[]> {
  const byPower = groupBy(controlFacts(reading), ({ power }) => power);
  return Object.fromEntries(
    [...byPower].map(([power, facts]) => [power, [...new Set(facts.map((fact) => fact.account))]]),
  );
}

export function compareControllers(reading: Reading, wanted: Controllers): Correction[] {
  const facts = controlFacts(reading);
  const held = new Set(facts.map((fact) => `${fact.power.toLowerCase()} ${fact.account}`));
  const differences: Sentence[] = [
    ...facts
      .filter((fact) => !wanted.get(fact.power.toLowerCase())?.includes(fact.account))
      .map(({ text }) => say`${text}. The file does not list this`),
    ...[...wanted].flatMap(([power, accounts]) =>
      accounts
        .filter((each) => !held.has(`${power} ${each}`))
        .map((each) => say`${account(each)} does not have the power ${code(power)}, which the file gives it`),
    ),
  ];
  const refusal = "A plan does not change controllers. Use the contract's forms.";
  return differences.length > 0 ? [{ differences, phase: "change", remedy: { refusal } }] : [];
}
