import type { Column } from "./columns";

/** Something that a person must settle before any row of a list is read. */
export interface Question {
  /** The key of its answer in `Answers`. */
  id: string;
  text: string;
  choices: { value: string; label: string }[];
}

export type Answers = Record<string, string>;

/** Headers of columns that only describe a row. */
const DESCRIPTIVE =
  /^(#|no|nr|row|line|((full|first|last|company|investor|member|holder|legal) ?)?name|label|e-?mail( address)?|phone|company|team|ens|notes?|comments?|remarks?|description)\.?$/i;

/** Words that make a remark, a title or a file's name sound like a removal. */
const REMOVAL =
  /(?<![a-z])(revo[kc]|remov|delet|offboard|off-board|unassign|renounc|deactivat|do not|don't)/i;

export function mentionsRemoval(text: string): boolean {
  return REMOVAL.test(text);
}

/** No list of words covers every language, so a column counts as harmless only when it is known to be. */
export function mayChangeMeaning(header: string, cells: string[]): boolean {
  if (cells.every((cell) => cell === "")) return false;
  return !DESCRIPTIVE.test(header.replaceAll("_", " ")) || cells.some(mentionsRemoval);
}

const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** `switchColumn` is the list's yes-or-no column, if the file does not have it yet. */
export function columnQuestion(name: string, cells: string[], switchColumn?: Column<unknown>): Question {
  const samples = [...new Set([...cells.filter(mentionsRemoval), ...cells.filter(Boolean)])].slice(0, 3);
  return {
    id: `column:${name}`,
    text: `The column "${shortened(name)}" holds ${samples.map((cell) => `"${shortened(cell)}"`).join(", ")}. What is it?`,
    choices: [
      ...(switchColumn
        ? [
            { value: "same", label: `It is "${switchColumn.header}": yes adds, no removes` },
            { value: "opposite", label: "The opposite: yes removes, no adds" },
          ]
        : []),
      { value: "ignored", label: "It changes nothing: ignore it" },
    ],
  };
}

/** For rows that do not say whether they add or remove. */
export function blankQuestion({ header }: Column<unknown>, reason: string): Question {
  return {
    id: `blank:${header}`,
    text: `${reason} Do those rows add or remove?`,
    choices: [
      { value: "add", label: "They add" },
      { value: "remove", label: "They remove" },
    ],
  };
}

export function headingReason({ header }: Column<unknown>, heading: string): string {
  return `The rows have no "${header}" column, and come under "${shortened(heading)}".`;
}
