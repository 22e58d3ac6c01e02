import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Text, a number, a boolean, `{ day }` for a date, or `{ xml }` for the rest of a `<c>` element. */
function cellXml(cell) {
  if (cell === null) return "/>";
  if (typeof cell === "number") return `><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return ` t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "object") return cell.xml ?? ` s="1"><v>${cell.day}</v></c>`;
  return ` t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></is></c>`;
}

function sheetXml(rows, hiddenRow) {
  const lines = rows.map(
    (cells, at) =>
      `<row r="${at + 1}"${at + 1 === hiddenRow ? ' hidden="1"' : ""}>${cells.map((cell, column) => `<c r="${String.fromCharCode(65 + column)}${at + 1}"${cellXml(cell)}`).join("")}</row>`,
  );
  return `<worksheet ${MAIN}><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

/** An .xlsx file, from rows by sheet name. */
export function workbookOf(sheets, { date1904 = "false", hiddenRow = 0, parts = {} } = {}) {
  const names = Object.keys(sheets);
  const files = {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904}"/><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/>${names.map((_, at) => `<Relationship Id="r${at}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheets[name], hiddenRow)]),
    ),
    ...parts,
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml as string)])),
    { level: 1 },
  );
}
