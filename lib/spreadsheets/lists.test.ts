import fc from "fast-check";
import Papa from "papaparse";
import { getAddress, numberToHex } from "viem";
import { describe, expect, test } from "vitest";
import { ACCOUNT_HEADERS, addressColumn, booleanColumn, dateColumn, optional } from "./columns";
import { dateText, parseDate } from "./dates";
import { decodeSpreadsheet } from "./read-sheets";
import { readTable } from "./read-table";
import { writeCsv } from "./write-csv";

const A = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955";
const B = "0x23618e81E3f5cdF7f54C3d65f7FBc0aBf5B21E8f";
const COLUMNS = {
  account: addressColumn("Investor", ACCOUNT_HEADERS),
  expiry: dateColumn("KYC expiry"),
  accredited: optional(booleanColumn("Accredited")),
};
const APRIL_3 = BigInt(Date.UTC(2026, 3, 3) / 1000);
const read = (text, dayOrder?) => readTable(text, COLUMNS, { dayOrder });
const valuesOf = (table) => table.rows.map(({ values }) => values);

describe("dates", () => {
  test.each([
    "2026-04-03",
    "2026/4/3",
    "20260403",
    "03.04.2026",
    "3 Apr 2026",
    "03-APR-26",
    "April 3rd, 2026",
    "Fri, 3 April 2026",
    "46115",
    "1775174400",
    "2026-04-03T02:00:00+02:00",
    "2026-04-03 12:00 AM",
  ])("%s is 3 April 2026", (text) => expect(parseDate(text)).toBe(APRIL_3));

  test.each([
    ["03/04/2026", /day or its month/],
    ["2026-02-30", /no date/],
    ["31/13/2026", /no date/],
    ["2026", /not a date/],
    ["1775174400000", /milliseconds/],
    ["2026-04-03 25:00", /no time/],
    ["1969-12-31", /before 1970/],
  ])("%s is refused", (text, message) => expect(() => parseDate(text)).toThrow(message));

  test("any time is written in a way that reads back", () => {
    const times = fc.oneof(fc.bigInt(0n, 5_000_000_000n), fc.bigInt(0n, 2n ** 64n - 1n));
    fc.assert(
      fc.property(times, (time) => parseDate(dateText(time)) === time),
      { seed: 1, numRuns: 500 },
    );
  });

  test("the list's own dates settle the order of day and month, or else it is asked", () => {
    const list = (other) => `Investor,KYC expiry\n${A},03/04/2026\n${B},${other}`;
    expect(valuesOf(read(list("25/04/2026")))[0].expiry).toBe(APRIL_3);
    expect(valuesOf(read(list("04/25/2026")))[0].expiry).toBe(BigInt(Date.UTC(2026, 2, 4) / 1000));
    expect(read(list("05/05/2026"))).toMatchObject({ ambiguousDate: "03/04/2026", rows: [] });
    expect(valuesOf(read(list("05/05/2026"), "day-first"))[0].expiry).toBe(APRIL_3);
    expect(() => read(`${list("25/04/2026")}\n${A},04/25/2026`)).toThrow(/mixed/);
  });
});

test("however a spreadsheet saves a list, it reads the same", () => {
  const row = fc.record({
    account: fc.bigInt(1n, 2n ** 160n - 1n).map((value) => getAddress(numberToHex(value, { size: 20 }))),
    expiry: fc.bigInt(1n, 4_000_000_000n),
    accredited: fc.boolean(),
  });
  const habits = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    quotes: fc.boolean(),
    above: fc.constantFrom([], [["Investors; März 2026, all"], []], [["sep=;"]]),
    headers: fc.constantFrom(
      ["Investor", "KYC expiry", "Accredited", "Name"],
      [" WALLET ADDRESS ", "kyc_expiry (UTC)", "accredited?", "Name"],
    ),
    isReversed: fc.boolean(),
    encode: fc.constantFrom(
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\uFEFF${text}`),
      (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      (text) => Buffer.from(text, "latin1"),
    ),
  });
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 5 }),
      habits,
      (rows, { above, headers, isReversed, encode, ...format }) => {
        const cells = rows.flatMap(({ account, expiry, accredited }) => [
          [` ${account.toLowerCase()}`, dateText(expiry), accredited ? "TRUE" : "No", 'Müller; "Söhne", AG'],
          ["", "", "", ""],
        ]);
        const text = Papa.unparse(
          [...above, ...[headers, ...cells].map((line) => (isReversed ? line.toReversed() : line))],
          format,
        );
        const table = read(decodeSpreadsheet(encode(text)));
        expect({ ...table, rows: valuesOf(table) }).toEqual({
          rows,
          problems: [],
          ignored: ["Name"],
          answered: [],
        });
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});

test("each bad row is named, by the spreadsheet's own number", () => {
  const table = read(
    [
      "Title",
      "",
      "Investor,KYC expiry",
      `${A.replace("dC", "Dc")},2026-04-03`,
      "1.19E+47,2026-04-03",
      `${A},soon`,
      `${B},2026-04-03`,
      `${B},Apr 3, 2026`,
    ].join("\n"),
  );
  expect(table.rows).toEqual([{ row: 7, values: { account: B, expiry: APRIL_3 } }]);
  expect(table.problems).toEqual([
    { row: 4, message: expect.stringMatching(/^Investor: .*checksum/) },
    { row: 5, message: expect.stringMatching(/turned this into 1.19E\+47/) },
    { row: 6, message: expect.stringMatching(/^KYC expiry: "soon" is not a date/) },
    { row: 8, message: expect.stringMatching(/more cells/) },
  ]);
});

test.each([
  [`Investor,Date\n${A},2026-04-03`, /No header row has the column "KYC expiry"/],
  [`${A},2026-04-03`, /No header row/],
  [`Wallet,Address,KYC expiry\n${A},${B},0`, /Several columns could be "Investor"/],
  [`Investor,KYC expiry\n"${A},0\n${B},0`, /Row 2 has a quote/],
  [`Investor,KYC expiry\n${"x,0\n".repeat(50_001)}`, /at most 50000 rows/],
])("a list that cannot be read says why (%#)", (text, message) => expect(() => read(text)).toThrow(message));

test("a bare list of addresses needs no header", () => {
  expect(valuesOf(readTable(`${A}\n\n${B}\n`, { account: COLUMNS.account }))).toEqual([
    { account: A },
    { account: B },
  ]);
});

test("an exported cell cannot become a formula, and reads back", () => {
  const cells = ["=1+1", "+1", "-1", "@SUM(A1)", '=HYPERLINK("x"),\n1', "plain"];
  const csv = writeCsv(
    ["Role"],
    cells.map((cell) => [cell]),
  );
  expect(
    Papa.parse(csv, { delimiter: "," })
      .data.flat()
      .filter((cell) => /^\s*[=+\-@]/.test(cell)),
  ).toEqual([]);
  expect(
    valuesOf(readTable(csv, { role: { header: "Role", parse: String } })).map(({ role }) => role),
  ).toEqual(cells);
});

test("a code fence around pasted rows is no row", () => {
  const wallet = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955";
  const table = readTable(`\`\`\`csv\nWallet\n${wallet}\n\`\`\`\n`, { wallet: addressColumn("Wallet") });
  expect(table).toMatchObject({ rows: [{ row: 3, values: { wallet } }], problems: [] });
});
