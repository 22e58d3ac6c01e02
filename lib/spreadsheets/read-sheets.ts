import { decodeText } from "@/lib/model/decode-text";
import { AmbitError } from "@/lib/model/errors";
import type { SheetText } from "./sheet-text";

export const SPREADSHEET_TYPES = ".csv,.tsv,.txt,.xlsx,text/csv";

type Decode = (bytes: Uint8Array) => string;

/** Excel's plain CSV is in a legacy code page. Every cell that counts is ASCII, so any such page will do. */
export function decodeSpreadsheet(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A text file as one sheet, or the sheets of a workbook that have cells. There is at least one. */
export async function readSheets(
  bytes: Uint8Array,
  decode: Decode = decodeSpreadsheet,
): Promise<[SheetText, ...SheetText[]]> {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new AmbitError(
      "invalid-workbook",
      "This is an .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.",
    );
  if (!startsWith(0x50, 0x4b, 3, 4)) return [{ text: decode(bytes) }];
  const [first, ...others] = await (await import("./workbook")).readWorkbook(bytes);
  if (!first) throw new AmbitError("invalid-workbook", "The workbook is empty.");
  return [first, ...others];
}

export async function readOnlySheet(bytes: Uint8Array, decode?: Decode): Promise<string> {
  const sheets = await readSheets(bytes, decode);
  if (sheets.length === 1) return sheets[0].text;
  throw new AmbitError(
    "invalid-workbook",
    `The workbook has several sheets: ${sheets.map(({ name }) => `"${name}"`).join(", ")}. Save the one that you mean by itself.`,
  );
}
