import type { Address } from "viem";
import { parseChain } from "@/lib/config/contract-id";
import { decodeText } from "@/lib/model/decode-text";
import { optional, parsePrefixedAddress, textColumn } from "@/lib/spreadsheets/columns";
import { readOnlySheet } from "@/lib/spreadsheets/read-sheets";
import { type RowProblem, readTable } from "@/lib/spreadsheets/read-table";
import { writeCsv } from "@/lib/spreadsheets/write-csv";
import { safeExportAsCsv } from "./safe-export";

export const LONGEST_LABEL = 60;

/** Labels by `{chainId}:{address}`. */
export type AddressBook = Record<string, string>;

/** Names are free text, so a guess at a legacy code page could garble them. Such a file is refused. */
export async function decodeAddressBook(bytes: Uint8Array): Promise<string> {
  const text = await readOnlySheet(bytes, decodeText);
  return /^\s*(```\w*\s*)?\{/.test(text) ? safeExportAsCsv(text) : text;
}

/** A Unicode noncharacter, which no real text holds. */
const ESCAPE_MARK = "\uFDD0";

/** `readTable` strips the quotes around a cell, but those of `'t Hooft` or `"A" and "B"` belong to the name. */
function shieldQuotes(text: string): string {
  return text.replace(
    /(?<=^|[,;\t|])(?: ?"?(?='(?:\d+ )?[\p{L}=+\-@])|"(?=""[\p{L}\d]))/gmu,
    `$&${ESCAPE_MARK}`,
  );
}

const unmarked = (cell: string): string => cell.replaceAll(ESCAPE_MARK, "");

function parseLabel(cell: string): string {
  // An export puts an apostrophe before a name that looks like a formula.
  const label = unmarked(cell)
    .replace(/^'(?=[=+\-@])/, "")
    .replace(/\s+/g, " ");
  if (label === "" || label.length > LONGEST_LABEL)
    throw new Error(`A name has 1 to ${LONGEST_LABEL} characters.`);
  if (/[\p{Cc}\uFFFD]/u.test(label))
    throw new Error("It holds a control character or a garbled letter. Type it again.");
  return label;
}

/** Safe's own format, `address,name,chainId`, is one that this reads. `chainId` is for rows that name no chain. */
export function readAddressBook(
  text: string,
  chainId?: number,
): { book: AddressBook; problems: RowProblem[] } {
  const { rows, problems } = readTable<{
    account: { address: Address; chainId?: number };
    name: string;
    chain: number | undefined;
  }>(
    shieldQuotes(text),
    {
      account: textColumn("Address", parsePrefixedAddress, ["account", "wallet"]),
      name: textColumn("Name", parseLabel, ["label"]),
      chain: optional(
        textColumn("chainId", (cell) => parseChain(unmarked(cell).replace(/^'|'$/g, "")), [
          "chain",
          "network",
        ]),
      ),
    },
    { ignoresOtherColumns: true },
  );
  const book: AddressBook = {};
  for (const { row, values } of rows) {
    const { address, chainId: prefix } = values.account;
    const chain = values.chain ?? prefix ?? chainId;
    const key = `${chain}:${address}`;
    if (prefix && prefix !== chain)
      problems.push({ row, message: "The address's prefix and the chainId name different chains." });
    else if (!chain) problems.push({ row, message: "It names no chain. Add a chainId column." });
    else if (key in book && book[key] !== values.name)
      problems.push({ row, message: "An earlier row gives this address another name." });
    else book[key] = values.name;
  }
  return { book, problems: problems.sort((left, right) => left.row - right.row) };
}

export function writeAddressBook(book: AddressBook): string {
  const rows = Object.entries(book).map(([key, name]) => [key.slice(-42), name, key.slice(0, -43)]);
  return writeCsv(["address", "name", "chainId"], rows);
}
