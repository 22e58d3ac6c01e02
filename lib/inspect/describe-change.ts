import { type Change, factOf, isSameButForEffect } from "@/lib/model/diff";
import type { Direction } from "@/lib/model/direction";
import { type Fact, isInForce } from "@/lib/model/fact";
import { groupDigits, plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { diffSentences, type SentenceDiff, type Stretch } from "@/lib/model/sentence-diff";
import { type Names, plainText } from "@/lib/names/names";
import { detailsOfFact } from "./describe-fact";
import { diffClauses, type EditedClause } from "./diff-clauses";

/** How a fact that is on both sides differs. */
export interface Difference {
  sentence?: SentenceDiff;
  clauses: EditedClause[];
  /** For a difference that the words do not show. */
  note?: string;
}

export type ChangeLabel = "Added" | "Removed" | "Changed" | "Revived" | "Switched off";

export function labelOfChange({ before, after }: Change): ChangeLabel {
  if (!before || !after) return after ? "Added" : "Removed";
  if (isInForce(before) === isInForce(after)) return "Changed";
  return isInForce(after) ? "Revived" : "Switched off";
}

/** `earlierNames` are for a comparison, whose first side may be on another chain. */
export function differenceOf(
  before: Fact,
  after: Fact,
  names: Names,
  earlierNames: Names = names,
): Difference {
  const sentence = diffSentences(before.text, after.text);
  const clauses = diffClauses(
    detailsOfFact(before, earlierNames)?.clauses ?? [],
    detailsOfFact(after, names)?.clauses ?? [],
  );
  const isUnseen = !sentence && clauses.length === 0 && !isSameButForEffect(before, after);
  return {
    sentence,
    clauses,
    note: isUnseen ? "It reads as before, but is stored in another order or form." : undefined,
  };
}

const EDIT_WORDS = { added: "now: ", removed: "no longer: " } as const;

/** Clauses as text, a line each, indented by depth. */
export function clauseLines(clauses: EditedClause[], names: Names): string[] {
  return clauses.flatMap(({ text, children, edit, isEditInWords }) => [
    (edit && !isEditInWords ? EDIT_WORDS[edit] : "") + plainText(text, names),
    ...clauseLines(children, names).map((line) => `  ${line}`),
  ]);
}

function stretchText(stretches: Stretch[], names: Names): string {
  return plainText(
    stretches.flatMap(({ text }) => text),
    names,
  )
    .replace(/ *… */g, " … ")
    .trim();
}

/** A change as text: its sentence, and the lines below it. Of a fact on both sides, only what differs. */
export function changeInWords(change: Change, names: Names): { text: string; details: string[] } {
  const { before, after } = change;
  const fact = factOf(change);
  const idle = after?.active === false ? `. No effect: ${after.inactiveBecause}` : "";
  if (!before || !after)
    return {
      text: plainText(fact.text, names) + idle,
      details: clauseLines(detailsOfFact(fact, names)?.clauses ?? [], names),
    };
  const { sentence, clauses, note } = differenceOf(before, after, names);
  const text = sentence
    ? `${stretchText(sentence.now, names)} (was: ${stretchText(sentence.was, names)})`
    : plainText(after.text, names);
  return { text: text + idle, details: [...clauseLines(clauses, names), ...(note ? [note] : [])] };
}

function inOneLine(clauses: string[]): string {
  const depthOf = (line: string | undefined): number =>
    line ? (line.length - line.trimStart().length) / 2 : 0;
  return clauses
    .map((line, at) => {
      const step = depthOf(clauses[at + 1]) - depthOf(line);
      return line.trim() + (step > 0 ? " (" : ")".repeat(-step) + (at < clauses.length - 1 ? "; " : ""));
    })
    .join("");
}

/** The same in one line, for the API. */
export function summaryOfChange(change: Change, names: Names): string {
  const { text, details } = changeInWords(change, names);
  return `${labelOfChange(change)}: ${text}${details.length > 0 ? `: ${inOneLine(details)}` : ""}`;
}

const TALLY_WORDS: Record<Direction, [one: string, many: string]> = {
  wider: ["widens", "widen"],
  both: ["both widens and narrows", "both widen and narrow"],
  unknown: ["may widen or narrow", "may widen or narrow"],
  narrower: ["narrows", "narrow"],
  same: ["allows the same", "allow the same"],
};

/** From this many changes on, a diff opens with counts and is grouped. */
export const LONG_DIFF = 6;

/** "12 changes: 9 widen, 3 narrow". */
export function tallyOf(changes: Change[]): string {
  const groups = groupBy(changes, ({ direction }) => direction);
  const counts = Object.entries(TALLY_WORDS).flatMap(([direction, [one, many]]) => {
    const count = groups.get(direction as Direction)?.length;
    return count ? [`${groupDigits(count)} ${count === 1 ? one : many}`] : [];
  });
  return `${plural(changes.length, "change")}: ${counts.join(", ")}`;
}
