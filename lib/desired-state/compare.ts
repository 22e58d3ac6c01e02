import type { Address } from "viem";
import { type Reading, stateOf } from "@/lib/kernel/reading";
import { type Correction, SectionError } from "@/lib/kernel/section";
import type { System } from "@/lib/kernel/system";
import { code, type Sentence, say } from "@/lib/model/sentence";
import { compareControllers } from "./controllers";
import type { Entry } from "./parse";
import { compareVerified, VERIFIED_KEYS } from "./verified";

function mismatch(difference: Sentence): Correction {
  const refusal = "Check the address and the chain in the file.";
  return { differences: [difference], phase: "change", remedy: { refusal } };
}

function compareSystem(
  reading: Reading,
  system: System,
  wanted: Record<string, unknown>,
  sender: Address | undefined,
): Correction[] {
  const state = stateOf(reading, system);
  if (!state) return [mismatch(say`The file describes it as ${system.title}, which it is not`)];
  return (system.sections ?? []).flatMap((section) => {
    const key = Object.keys(section.shape).find((each) => each in wanted);
    if (key === undefined) return [];
    return section.available?.(state) === false
      ? [mismatch(say`The file gives it ${code(key)}, which this contract of ${system.title} does not have`)]
      : section.compare(state, wanted, sender);
  });
}

/** How a contract differs from its entry. `reading` must have no gaps, or a missing fact would pass for a match. */
export function compareEntry(reading: Reading, entry: Entry, sender?: Address): Correction[] {
  if (!reading.hasCode) return [mismatch(say`There is no contract at this address`)];
  const corrections = [...entry.systems].flatMap(([system, wanted]) => {
    try {
      return compareSystem(reading, system, wanted, sender);
    } catch (error) {
      throw error instanceof SectionError
        ? entry.errorAt([system.name, ...error.path], error.message)
        : error;
    }
  });
  return [
    ...corrections,
    ...(entry.controllers ? compareControllers(reading, entry.controllers) : []),
    ...VERIFIED_KEYS.flatMap((key) => (entry[key] ? compareVerified(reading, key, entry[key]) : [])),
  ];
}
