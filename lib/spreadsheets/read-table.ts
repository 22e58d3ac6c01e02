import Papa from "papaparse";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { answerTo, assignColumns } from "./assign-columns";
import { addsByVerb, type Column, type Columns } from "./columns";
import { type DayOrder, orderShownBy } from "./dates";
import type { Answers, Question } from "./question";

export interface RowProblem {
  /** As the spreadsheet numbers it. */
  row: number;
  message: string;
}

export interface Table<Row> {
  rows: { row: number; values: Row }[];
  problems: RowProblem[];
  /** Headers that match no column. */
  ignored: string[];
  /** A date whose day and month could be swapped. No row is read until the user gives the order. */
  ambiguousDate?: string;
  /** No row is read until it is answered. */
  question?: Question;
  /** What the answers so far say, to show beside the result. */
  answered: string[];
}

export interface TableOptions {
  dayOrder?: DayOrder;
  /** The chain that an address's prefix must name. */
  chainId?: number;
  answers?: Answers;
  /** The file's name, which may say what its rows mean. */
  fileName?: string;
  /** For a list whose rows no other column can change. */
  ignoresOtherColumns?: boolean;
}

const SEPARATORS = [",", ";", "\t", "|"];
const HEADER_WITHIN = 30;

const normalizeHeader = (header: string): string => header.toLowerCase().replace(/\(.*?\)|[^a-z0-9]/g, "");

/** Without padding, and without the marks that make a spreadsheet keep a cell as text. */
function tidy(cell: string = ""): string {
  return cell
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^="(.*)"$|^"(.*)"$|^'(.*?)'?$/s, "$1$2$3")
    .trim();
}

function cellsOf(text: string, delimiter: string, preview: number): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n", preview });
}

interface Layout {
  delimiter: string;
  /** Rows before the data. */
  skip: number;
  /** For each column, or -1. */
  positions: number[];
  headers: string[];
}

function positionsIn(headers: string[], columns: Column<unknown>[]): number[] {
  const squeezed = headers.map(normalizeHeader);
  return columns.map(({ header, aliases = [] }) => {
    const own = squeezed.includes(normalizeHeader(header)) ? [header] : aliases;
    const matches = squeezed.flatMap((each, position) =>
      own.some((name) => normalizeHeader(name) === each) ? [position] : [],
    );
    if (matches.length > 1)
      throw new AmbitError(
        "ambiguous-header",
        `Several columns could be "${header}": ${matches.map((at) => `"${headers[at]}"`).join(" and ")}. Rename or remove one.`,
      );
    return matches[0] ?? -1;
  });
}

function findLayout(text: string, columns: Column<unknown>[]): Layout {
  const candidates = SEPARATORS.flatMap((delimiter) =>
    cellsOf(text, delimiter, HEADER_WITHIN).data.map((cells, index) => ({
      delimiter,
      skip: index + 1,
      headers: cells.map(tidy),
    })),
  ).sort((left, right) => left.skip - right.skip || right.headers.length - left.headers.length);
  const firstData = candidates.find(({ headers }) =>
    headers.some((cell) => /^([\w-]+:)?0x[0-9a-f]{40}$/i.test(cell)),
  );
  const layouts = candidates
    .filter(({ skip }) => skip < (firstData?.skip ?? Number.POSITIVE_INFINITY))
    .map((each) => ({ ...each, positions: positionsIn(each.headers, columns) }));
  const found = (layout: Layout): number => layout.positions.filter((position) => position >= 0).length;
  const best = layouts.toSorted((left, right) => found(right) - found(left))[0];
  const missing = columns.filter(({ optional }, index) => !optional && (best?.positions[index] ?? -1) < 0);
  if (best && missing.length === 0) return best;

  // A bare list of addresses needs no header. With more columns, their order would be a guess.
  const required = columns.filter(({ optional }) => !optional);
  if (
    firstData &&
    required.length === 1 &&
    firstData.headers.filter(Boolean).length === 1 &&
    (!best || found(best) === 0)
  )
    return {
      delimiter: firstData.delimiter,
      skip: firstData.skip - 1,
      headers: [],
      positions: columns.map(({ optional }) => (optional ? -1 : firstData.headers.findIndex(Boolean))),
    };
  const names = (list: Column<unknown>[]): string => list.map(({ header }) => `"${header}"`).join(", ");
  throw new AmbitError(
    "missing-column",
    `No header row has the column ${names(missing)}. The columns are ${names(columns)}.`,
  );
}

function dayOrderOf(dates: string[], given: DayOrder | undefined): { order?: DayOrder; ambiguous?: string } {
  const example = (order: string): string | undefined => dates.find((date) => orderShownBy(date) === order);
  const [dayFirst, monthFirst, either] = [example("day-first"), example("month-first"), example("either")];
  if (dayFirst && monthFirst)
    throw new AmbitError(
      "mixed-dates",
      `The dates are mixed: ${dayFirst} has its day first, and ${monthFirst} its month. Write them all as 2026-12-31.`,
    );
  if (dayFirst || monthFirst) return { order: dayFirst ? "day-first" : "month-first" };
  return { order: given, ambiguous: given ? undefined : either };
}

/** Reads CSV, or cells pasted from a spreadsheet. A bad row is named, and never stops the others from being checked. */
export function readTable<Row>(
  source: string,
  columnsByName: Columns<Row>,
  options: TableOptions = {},
): Table<Row> {
  const { dayOrder, chainId, answers = {}, fileName = "" } = options;
  if (source.length > LIMITS.bodyBytes)
    throw new AmbitError("too-large", `A list holds at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`, 413);
  // A code fence comes along when rows are copied from a chat or a wiki. Blanking it keeps the row numbers.
  const text = source
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/^```[a-z]*[ \t]*$/gim, "");
  const named = Object.entries(columnsByName) as [string, Column<unknown>][];
  const columns = named.map(([, column]) => column);
  const { delimiter, skip, headers, ...layout } = findLayout(text, columns);
  const { data, errors } = cellsOf(text, delimiter, 0);
  const [broken] = errors.filter(({ type }) => type === "Quotes");
  if (broken)
    throw new AmbitError("invalid-csv", `Row ${(broken.row ?? 0) + 1} has a quote that is not closed.`);
  const lines = data
    .map((cells, index) => ({ row: index + 1, cells: cells.map(tidy) }))
    .slice(skip)
    .filter(({ cells }) => cells.some(Boolean) && cells.join() !== headers.join());
  if (lines.length > LIMITS.listRows)
    throw new AmbitError(
      "too-large",
      `A list holds at most ${LIMITS.listRows} rows; this one has ${lines.length}.`,
      413,
    );

  const titles = data.slice(0, skip - (headers.length > 0 ? 1 : 0)).map((cells) => cells.join(" ").trim());
  const { positions, isInverted, blankAdds, ignored, questions } = assignColumns(
    {
      headings: [fileName, ...titles],
      headers: options.ignoresOtherColumns ? [] : headers,
      positions: layout.positions,
      lines,
    },
    columns,
    answers,
  );
  const question = questions.find((each) => !answerTo(each, answers));

  const cellOf = (cells: string[], column: number): string => cells[positions[column] ?? -1] ?? "";
  const dates = named.flatMap(([, { isDate }], column) =>
    isDate ? lines.map(({ cells }) => cellOf(cells, column)) : [],
  );
  const { order, ambiguous } = dayOrderOf(dates, dayOrder);
  const table: Table<Row> = {
    rows: [],
    problems: [],
    ignored,
    question,
    answered: questions.flatMap((each) => {
      const answer = answerTo(each, answers);
      return answer ? [`${each.text} ${answer.label}.`] : [];
    }),
    ambiguousDate: ambiguous,
  };
  for (const { row, cells } of ambiguous || question ? [] : lines) {
    const rowProblems = cells.some((cell, at) => cell && at >= headers.length && !positions.includes(at))
      ? ["It has more cells than the header. Quote any cell that holds the separator."]
      : [];
    const entries = named.map(([name, { header, parse, isSwitch }], column) => {
      try {
        const cell = cellOf(cells, column);
        if (isSwitch && cell === "") return [name, blankAdds];
        const value = parse(cell, { dayOrder: order, chainId, header: headers[positions[column] ?? -1] });
        // "revoked" means the same under any header.
        return [name, isSwitch && isInverted && addsByVerb(cell) === undefined ? !value : value];
      } catch (error) {
        rowProblems.push(`${header}: ${(error as Error).message}`);
        return [name, undefined];
      }
    });
    if (rowProblems.length > 0) table.problems.push({ row, message: rowProblems.join(" ") });
    else table.rows.push({ row, values: Object.fromEntries(entries) });
  }
  return table;
}
