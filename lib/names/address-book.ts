import type { Address } from "viem";
import { parseChain } from "@/lib/config/contract-id";
import { addressColumn, optional, textColumn } from "@/lib/lists/columns";
import { type RowProblem, readTable } from "@/lib/lists/read-table";
import { writeCsv } from "@/lib/lists/write-csv";

export const LONGEST_LABEL = 60;

/** Labels by `{chainId}:{address}`. */
export type AddressBook = Record<string, string>;

function parseLabel(cell: string): string {
  if (cell === "" || cell.length > LONGEST_LABEL)
    throw new Error(`A name has 1 to ${LONGEST_LABEL} characters.`);
  return cell;
}

/** Safe's own format, `address,name,chainId`, is one that this reads. `chainId` is for rows that name no chain. */
export function readAddressBook(
  text: string,
  chainId?: number,
): { book: AddressBook; problems: RowProblem[] } {
  const { rows, problems } = readTable<{ address: Address; name: string; chain: number | undefined }>(text, {
    address: addressColumn("Address", ["account", "wallet"]),
    name: textColumn("Name", parseLabel, ["label"]),
    chain: optional(textColumn("chainId", parseChain, ["chain", "network"])),
  });
  const book: AddressBook = {};
  for (const { row, values } of rows) {
    const key = `${values.chain ?? chainId}:${values.address}`;
    if (!(values.chain ?? chainId))
      problems.push({ row, message: "It names no chain. Add a chainId column." });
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
