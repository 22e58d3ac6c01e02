import type { Call } from "@/lib/model/call";
import { groupDigits, plural } from "@/lib/model/format";
import { LIMITS } from "@/lib/model/limits";
import type { Names } from "@/lib/names/names";
import type { Columns } from "@/lib/spreadsheets/columns";
import { type RowProblem, readTable, type Table, type TableOptions } from "@/lib/spreadsheets/read-table";
import { writeCsv } from "@/lib/spreadsheets/write-csv";
import type { Action, Authority, Field, Plan } from "./action";
import { parsedBy } from "./fields";

/** Rows that a system can import from a spreadsheet, and export to one. */
export interface List<State, Row> {
  /** Its form is `import-{id}`, and its export `/api/v1/contracts/{contract}/lists/{id}`. */
  id: string;
  /** In lower case, as in "role members". */
  noun: string;
  group?: string;
  available?(state: State): boolean;
  columns: Columns<Row>;
  /** A row's key. Two rows with the same key must be equal. */
  subjectOf(row: Row): string;
  /**
   * Called once per import. The function that it returns tells whether a row already matches the chain, and
   * throws if the contract would reject the row.
   */
  judge(state: State): (row: Row) => boolean;
  authority(state: State, rows: Row[]): Authority | undefined;
  /** Without it, the file's order is kept. */
  order?(left: Row, right: Row): number;
  /** The calls for rows that fit in one transaction. */
  calls(state: State, rows: Row[]): Call[];
  /** A generous estimate, by which rows are divided among proposals. */
  gasPerRow: number;
  /** The present list, as cells that `columns` read back. */
  rows(state: State, names: Names): Record<keyof Row, string>[];
}

/** What the form's input holds. */
export interface ListInput extends Omit<TableOptions, "ignoresOtherColumns"> {
  text: string;
  skipBadRows?: boolean;
}

export interface ListReview<Row = unknown> extends Omit<Table<Row>, "rows"> {
  wanted: Row[];
  /** How many of `wanted` remove something, in a list whose rows can. */
  removals?: number;
  alreadyTrue: number;
  repeated: number;
}

export interface ListField<Row = unknown> extends Field<ListReview<Row>> {
  headers: string[];
  listId: string;
  /** Throws when the text is no such list. */
  review(value: string): ListReview<Row>;
}

export function parseListInput(value: string): ListInput {
  return value.startsWith('{"') ? JSON.parse(value) : { text: value };
}

const spell = (row: unknown): string =>
  JSON.stringify(row, (_, value) => (typeof value === "bigint" ? String(value) : value));

function reviewList<State, Row>(
  list: List<State, Row>,
  state: State,
  { text, dayOrder, chainId, answers, fileName }: ListInput,
): ListReview<Row> {
  if (text.trim() === "") throw new Error("Paste rows, or choose a file.");
  const { rows, ...table } = readTable(text, list.columns, { dayOrder, chainId, answers, fileName });
  const review: ListReview<Row> = { ...table, wanted: [], alreadyTrue: 0, repeated: 0 };
  const isTrue = list.judge(state);
  const bySubject = new Map<string, { row: number; values: Row; isContested?: true }>();
  const problems: RowProblem[] = review.problems;
  for (const entry of rows) {
    const first = bySubject.get(list.subjectOf(entry.values));
    if (!first) bySubject.set(list.subjectOf(entry.values), entry);
    else if (spell(first.values) === spell(entry.values)) review.repeated += 1;
    else {
      first.isContested = true;
      problems.push({ row: entry.row, message: `It contradicts row ${first.row}, so neither is used.` });
    }
  }
  for (const { row, values, isContested } of bySubject.values()) {
    try {
      if (isContested) continue;
      if (isTrue(values)) review.alreadyTrue += 1;
      else review.wanted.push(values);
    } catch (error) {
      problems.push({ row, message: (error as Error).message });
    }
  }
  const switchName = (Object.keys(list.columns) as (keyof Row)[]).find((name) => list.columns[name].isSwitch);
  if (switchName) review.removals = review.wanted.filter((row) => !row[switchName]).length;
  if (list.order) review.wanted.sort(list.order);
  problems.sort((left, right) => left.row - right.row);
  return review;
}

/** Memoizes the last result: a form calls this on every render, and a long list is slow to process. */
function rememberLast<First, Second, Result>(
  work: (first: First, second: Second) => Result,
): (first: First, second: Second) => Result {
  let last: { first: First; second: Second; result: Result } | undefined;
  return (first, second) => {
    if (!last || last.first !== first || last.second !== second)
      last = { first, second, result: work(first, second) };
    return last.result;
  };
}

function planList<State, Row>(list: List<State, Row>, state: State, { wanted }: ListReview<Row>): Plan {
  const size = Math.max(1, Math.floor(LIMITS.gasPerProposal / list.gasPerRow));
  const parts = Array.from({ length: Math.ceil(wanted.length / size) }, (_, part) =>
    list.calls(state, wanted.slice(part * size, (part + 1) * size)),
  );
  const note = `${groupDigits(wanted.length)} rows would pass the gas limit of one transaction, so they go in ${plural(parts.length, "proposal")}, in order.`;
  return {
    calls: parts.flat(),
    partSizes: parts.map((calls) => calls.length),
    notes: parts.length > 1 ? [[note]] : [],
  };
}

/** The import form of a list. It also carries the export. */
export function listAction<State, Row>(list: List<State, Row>): Action<State> {
  const reviewOf = rememberLast((state: State, value: string) =>
    reviewList(list, state, parseListInput(value)),
  );
  const planOf = rememberLast((state: State, review: ListReview<Row>) => planList(list, state, review));
  const names = Object.keys(list.columns) as (keyof Row)[];
  const headers = names.map((name) => list.columns[name].header);

  function field(state: State): ListField<Row> {
    const schema = parsedBy((value) => {
      const review = reviewOf(state, value);
      if (review.question) throw new Error(review.question.text);
      if (review.ambiguousDate) throw new Error("Say whether the dates have their day or their month first.");
      if (review.problems.length > 0 && !parseListInput(value).skipBadRows)
        throw new Error("Correct the listed rows, or choose to leave them out.");
      return review;
    });
    return {
      kind: "list",
      label: "Rows",
      schema,
      headers,
      listId: list.id,
      review: (value) => reviewOf(state, value.trim()),
    };
  }

  const action: Action<State, { rows: ListReview<Row> }> = {
    id: `import-${list.id}`,
    title: `Import ${list.noun}`,
    summary:
      "From a spreadsheet or CSV file. Rows that already match the chain are skipped, and entries missing from the list are left unchanged.",
    group: list.group,
    available: list.available,
    fields: (state) => ({ rows: field(state) }),
    authority: (state, { rows }) => list.authority(state, rows?.wanted ?? []),
    plan: (state, { rows }) => planOf(state, rows),
    exportCsv: (state, known) =>
      writeCsv(
        headers,
        list.rows(state, known).map((row) => names.map((name) => row[name])),
      ),
  };
  return action as Action<State>;
}
