import { type Address, zeroAddress } from "viem";
import { addressSchema } from "@/lib/model/schemas";
import { type DayOrder, parseDate } from "./dates";

export interface Column<Value> {
  /** As exported. Letter case, spaces and punctuation never count. */
  header: string;
  /** Other headers that mean the same. */
  aliases?: string[];
  /** The file may leave it out, and its cells are then empty. */
  optional?: boolean;
  isDate?: boolean;
  /** Throws an error with a message for the user. */
  parse(cell: string, dayOrder: DayOrder | undefined): Value;
}

export type Columns<Row> = { [Name in keyof Row]: Column<Row[Name]> };

function refuseRounded(cell: string): void {
  if (/^\d([.,]\d+)?e\+?\d+$/i.test(cell))
    throw new Error(
      `A spreadsheet has turned this into ${cell}, and its digits are lost. Format the column as text and enter it again.`,
    );
}

export function textColumn<Value>(
  header: string,
  parse: (cell: string) => Value,
  aliases?: string[],
): Column<Value> {
  return { header, aliases, parse };
}

export function addressColumn(header: string, aliases: string[] = []): Column<Address> {
  return textColumn(
    header,
    (cell) => {
      refuseRounded(cell);
      const parsed = addressSchema.safeParse(cell);
      if (!parsed.success) throw new Error(parsed.error.issues[0]?.message);
      if (parsed.data === zeroAddress) throw new Error("The zero address cannot be used.");
      return parsed.data;
    },
    aliases,
  );
}

/** The usual headers of a list's one account column. */
export const ACCOUNT_HEADERS = [
  "address",
  "account",
  "wallet",
  "wallet address",
  "investor",
  "member",
  "holder",
];

export function integerColumn(header: string, max: bigint | number, aliases?: string[]): Column<bigint> {
  return textColumn(
    header,
    (cell) => {
      refuseRounded(cell);
      const digits = /^(\d{1,78})(?:[.,]0{1,2})?$/.exec(cell)?.[1];
      if (digits === undefined || BigInt(digits) > BigInt(max))
        throw new Error(`Expected a whole number from 0 to ${max}, without separators.`);
      return BigInt(digits);
    },
    aliases,
  );
}

export function booleanColumn(header: string, aliases?: string[]): Column<boolean> {
  return textColumn(
    header,
    (cell) => {
      if (/^(true|yes|y|1|x|wahr|vrai|verdadero)$/i.test(cell)) return true;
      if (/^(false|no|n|0|falsch|faux|falso)$/i.test(cell)) return false;
      throw new Error("Expected yes or no.");
    },
    aliases,
  );
}

export function dateColumn(header: string, aliases?: string[]): Column<bigint> {
  return {
    header,
    aliases,
    isDate: true,
    parse(cell, dayOrder) {
      refuseRounded(cell);
      if (cell === "") throw new Error("The date is missing.");
      return parseDate(cell, dayOrder);
    },
  };
}

/** An empty cell, or no such column, gives undefined. */
export function optional<Value>(column: Column<Value>): Column<Value | undefined> {
  return {
    ...column,
    optional: true,
    parse: (cell, dayOrder) => (cell === "" ? undefined : column.parse(cell, dayOrder)),
  };
}
