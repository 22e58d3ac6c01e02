import Papa from "papaparse";

/** With a byte-order mark, so that Excel reads UTF-8, and with no cell that a spreadsheet would run as a formula. */
export function writeCsv(headers: string[], rows: string[][]): string {
  return `\uFEFF${Papa.unparse([headers, ...rows], { escapeFormulae: /^\s*[=+\-@]|^[\t\r\n]/ })}\r\n`;
}
