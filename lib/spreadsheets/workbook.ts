import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import readXlsxFile from "read-excel-file/universal";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import type { SheetText } from "./sheet-text";

const LAST_ROW = 1_048_576;

const refusal = (message: string): AmbitError => new AmbitError("invalid-workbook", message);

/** The XML parts. Their sizes are checked before anything is inflated. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      total += originalSize;
      if (total > LIMITS.workbookBytes)
        throw refusal(`A workbook unpacks to at most ${LIMITS.workbookBytes / 2 ** 20} MiB. Save it as CSV.`);
      return true;
    },
  });
}

function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

/** Refuses what the library would read as an empty or an ordinary cell. Gives the sheet's area in cells. */
function checkSheet(xml: string): number {
  let [rows, columns, hiddenRow] = [0, 0, false];
  for (const [, tag, attributes = "", next] of xml.matchAll(/<(?:\w+:)?(row|c)\b([^<>]*)>(?=(<[^<>]*>)?)/g)) {
    const [, letters = "", digits = "0"] = /\br=["']([A-Z]*)(\d+)/.exec(attributes) ?? [];
    if (Number(digits) > LAST_ROW) return Number.POSITIVE_INFINITY;
    if (tag === "row") hiddenRow = /\bhidden=["'](1|true)/.test(attributes);
    if (tag === "row" || attributes.endsWith("/") || next?.startsWith("</")) continue;
    if (hiddenRow)
      throw refusal(`Row ${digits} is hidden or filtered out. Show it or delete it, and save again.`);
    if (/\bt=["']e["']/.test(attributes))
      throw refusal(`Cell ${letters}${digits} holds an error, such as #N/A. Correct it, and save again.`);
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  if (/<\/(\w+:)?f>\s*(<(\w+:)?v\s*\/>|<(\w+:)?v><\/(\w+:)?v>)?\s*<\/(\w+:)?c>/.test(xml))
    throw refusal("A formula was saved without its result. Open the workbook in a spreadsheet, and save it.");
  return rows * columns;
}

/** A spreadsheet keeps 15 digits. A longer number keeps its exponent, by which the columns refuse it. */
function numberText(stored: string): string {
  const number = Number(stored);
  if (Math.abs(number) >= 1e15) return number.toExponential();
  return number.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 15 });
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  // A time is a fraction of a day, which can come out a millisecond short.
  return new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().replace(/(T00:00:00)?\.000Z/, "");
}

/** Each sheet that has cells, as CSV with the sheet's own row numbers. */
export async function readWorkbook(bytes: Uint8Array): Promise<SheetText[]> {
  try {
    const parts = unpack(bytes);
    const workbook = parts["xl/workbook.xml"];
    if (!workbook) throw refusal("This archive is not an .xlsx workbook. Save the list as .xlsx or CSV.");
    const area = Object.entries(parts)
      .filter(([name]) => name.startsWith("xl/worksheets/"))
      .reduce((sum, [, part]) => sum + checkSheet(strFromU8(part)), 0);
    if (area > LIMITS.workbookCells)
      throw refusal(`A workbook's sheets span at most ${LIMITS.workbookCells} cells. Save the list as CSV.`);
    // The library knows only one spelling of the 1904 date system, and would be four years out with the other.
    parts["xl/workbook.xml"] = strToU8(strFromU8(workbook).replace(/date1904=["']true["']/, 'date1904="1"'));
    const checked = new Uint8Array(zipSync(parts, { level: 0 }));
    const sheets = await readXlsxFile(checked.buffer, { parseNumber: numberText });
    return sheets
      .filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)))
      .map(({ sheet, data }) => ({
        name: sheet,
        text: Papa.unparse(
          data.map((row) => row.map(cellText)),
          { newline: "\n" },
        ),
      }));
  } catch (cause) {
    if (isAmbitError(cause)) throw cause;
    throw new AmbitError("invalid-workbook", "The workbook is damaged. Save it again, or as CSV.", 400, {
      cause,
    });
  }
}
