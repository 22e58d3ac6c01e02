import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { workbookOf } from "@/test/workbook";
import { integerColumn } from "./columns";
import { readOnlySheet, readSheets } from "./read-sheets";
import { readTable } from "./read-table";

const textOf = (rows, options?) => readOnlySheet(workbookOf({ List: rows }, options));

test("text cells come through unchanged, in their rows and columns", () => {
  const cell = fc.stringMatching(/^[a-zé]([a-z ,;"<&\n]{0,8}[a-z])?$/);
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 }), async (rows) => {
      const text = await textOf([[], ...rows.map(([left, right]) => [left, null, right])]);
      expect(Papa.parse(text, { delimiter: "," }).data).toEqual([
        ["", "", ""],
        ...rows.map(([left, right]) => [left, "", right]),
      ]);
    }),
    { seed: 3, numRuns: 30 },
  );
});

test("numbers, dates and booleans read as the spreadsheet shows them", async () => {
  const row = [0.1 + 0.2, 1e-7, 1775174400, false, { day: 46115 }, { day: 46115 + 1 / 3 }];
  expect(await textOf([row])).toBe("0.3,0.0000001,1775174400,false,2026-04-03,2026-04-03T08:00:00");
  for (const date1904 of ["1", "true"])
    expect(await textOf([[{ day: 46115 - 1462 }]], { date1904 })).toBe("2026-04-03");
});

test("a number with more digits than a spreadsheet keeps is refused", async () => {
  const text = await textOf([["Id"], [{ xml: "><v>1234567890123450000</v></c>" }]]);
  expect(readTable(text, { id: integerColumn("Id", 2n ** 64n) }).problems).toEqual([
    { row: 2, message: expect.stringContaining("digits are lost") },
  ]);
});

test("no sheet is chosen silently", async () => {
  const bytes = workbookOf({ Grant: [["a"]], Empty: [], Revoke: [["b"]] });
  expect(await readSheets(bytes)).toEqual([
    { name: "Grant", text: "a" },
    { name: "Revoke", text: "b" },
  ]);
  await expect(readOnlySheet(bytes)).rejects.toThrow('several sheets: "Grant", "Revoke"');
});

const farCell =
  '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>';

test.each([
  ["Row 2 is hidden", () => textOf([["a"], ["b"]], { hiddenRow: 2 })],
  ["Cell B1 holds an error", () => textOf([["a", { xml: ' t="e"><v>#N/A</v></c>' }]])],
  ["without its result", () => textOf([["a", { xml: "><f>A1</f><v></v></c>" }]])],
  ["span at most", () => textOf([], { parts: { "xl/worksheets/sheet0.xml": farCell } })],
  ["at most 32 MiB", () => textOf([], { parts: { "xl/big.xml": " ".repeat(2 ** 25) } })],
  ["is empty", () => textOf([])],
  ["damaged", () => readSheets(workbookOf({ List: [["a"]] }).slice(0, 200))],
  ["an .xls workbook", () => readSheets(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))],
])("a workbook is refused: %s", (cause, read) => expect(read()).rejects.toThrow(cause));
