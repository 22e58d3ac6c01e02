import type { Column } from "./columns";
import {
  type Answers,
  blankQuestion,
  columnQuestion,
  headingReason,
  mayChangeMeaning,
  mentionsRemoval,
  type Question,
} from "./question";

export interface Sheet {
  /** The file's name, and the rows above the header. */
  headings: string[];
  headers: string[];
  /** For each column, or -1. */
  positions: number[];
  lines: { row: number; cells: string[] }[];
}

export interface Assignment {
  positions: number[];
  /** The yes-or-no column says the opposite, as "Revoked" does. */
  isInverted: boolean;
  /** Whether a row adds when it does not say. */
  blankAdds: boolean;
  ignored: string[];
  /** In order. Only the last can be without an answer. */
  questions: Question[];
}

/** Settles what the file's other columns and empty cells mean, as far as `answers` go. */
export function assignColumns(sheet: Sheet, columns: Column<unknown>[], answers: Answers): Assignment {
  const { headers, headings, lines } = sheet;
  const positions = [...sheet.positions];
  const result: Assignment = { positions, isInverted: false, blankAdds: true, ignored: [], questions: [] };
  const switchAt = columns.findIndex(({ isSwitch }) => isSwitch);
  const switchColumn = columns[switchAt];
  const cellsAt = (position: number): string[] => lines.map(({ cells }) => cells[position] ?? "");
  function ask(question: Question): string | undefined {
    result.questions.push(question);
    return answerTo(question, answers)?.value;
  }

  for (const [position, header] of headers.entries()) {
    if (positions.includes(position)) continue;
    const name = header === "" ? `column ${position + 1}` : header;
    const cells = cellsAt(position);
    const vacant = positions[switchAt] === -1 ? switchColumn : undefined;
    // Two columns with one header need an answer each.
    const unique = headers.indexOf(header) < position && header ? `${name} (column ${position + 1})` : name;
    const answer = mayChangeMeaning(header, cells) ? ask(columnQuestion(unique, cells, vacant)) : "ignored";
    if (!answer) return result;
    if (answer !== "ignored") {
      positions[switchAt] = position;
      result.isInverted = answer === "opposite";
    } else if (header || cells.some(Boolean)) result.ignored.push(name);
  }

  if (!switchColumn) return result;
  const position = positions[switchAt] ?? -1;
  const blank = position >= 0 && lines.filter(({ cells }) => !cells[position]).map(({ row }) => row);
  const heading = position < 0 && headings.find(mentionsRemoval);
  const reason = heading
    ? headingReason(switchColumn, heading)
    : blank &&
      blank.length > 0 &&
      `"${headers[position]}" is empty in ${blank.length > 1 ? "rows" : "row"} ${blank.slice(0, 10).join(", ")}${blank.length > 10 ? " and more" : ""}.`;
  if (reason) result.blankAdds = ask(blankQuestion(switchColumn, reason)) === "add";
  return result;
}

export function answerTo(question: Question, answers: Answers): Question["choices"][number] | undefined {
  return question.choices.find(({ value }) => value === answers[question.id]);
}
