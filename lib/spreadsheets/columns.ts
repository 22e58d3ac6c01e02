import { type Address, zeroAddress } from "viem";
import { chainInfo } from "@/lib/config/chains";
import { parseChain } from "@/lib/config/contract-id";
import { addressSchema } from "@/lib/model/schemas";
import { type DayOrder, parseDate } from "./dates";

export interface CellContext {
  /** The column's header in the file. */
  header?: string;
  dayOrder?: DayOrder;
  /** The chain that the list is for. */
  chainId?: number;
}

export interface Column<Value> {
  /** As exported. Letter case, spaces and punctuation never count. */
  header: string;
  /** Other headers that mean the same. */
  aliases?: string[];
  /** The file may leave it out, and its cells are then empty. */
  optional?: boolean;
  isDate?: boolean;
  /** Says whether a row adds or removes. Without it, every row adds. */
  isSwitch?: boolean;
  /** Throws an error with a message for the user. */
  parse(cell: string, context: CellContext): Value;
}

export type Columns<Row> = { [Name in keyof Row]: Column<Row[Name]> };

export function refuseRounded(cell: string): void {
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

/** An address, which may have a chain before it as Safe copies it: `eth:0x…`. */
export function parsePrefixedAddress(cell: string): { address: Address; chainId?: number } {
  refuseRounded(cell);
  const [, prefix, rest = cell] = /^([\w-]+):\s*(0x.*)$/is.exec(cell) ?? [];
  const parsed = addressSchema.safeParse(rest);
  if (!parsed.success) throw new Error(parsed.error.issues[0]?.message);
  if (parsed.data === zeroAddress) throw new Error("The zero address cannot be used.");
  return { address: parsed.data, chainId: prefix ? parseChain(prefix) : undefined };
}

export function addressColumn(header: string, aliases: string[] = []): Column<Address> {
  return {
    header,
    aliases,
    parse(cell, context) {
      const { address, chainId = context.chainId } = parsePrefixedAddress(cell);
      if (chainId === undefined || chainId === context.chainId) return address;
      const ours =
        context.chainId === undefined ? "names no chain" : `is for ${chainInfo(context.chainId).name}`;
      throw new Error(`This address is on ${chainInfo(chainId).name}, and the list ${ours}.`);
    },
  };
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

function parseBoolean(cell: string): boolean {
  if (/^(true|yes|y|1|x|wahr|vrai|verdadero)$/i.test(cell)) return true;
  if (/^(false|no|n|0|falsch|faux|falso)$/i.test(cell)) return false;
  throw new Error("Expected yes or no.");
}

export function booleanColumn(header: string, aliases?: string[]): Column<boolean> {
  return textColumn(header, parseBoolean, aliases);
}

/** What a verb such as "revoke" says, in whichever column it stands. */
export function addsByVerb(cell: string): boolean | undefined {
  if (/^(grant|add|assign)(ed)?$/i.test(cell)) return true;
  return /^((revoke|remove|delete)d?|unassign(ed)?)$/i.test(cell) ? false : undefined;
}

/** Whether a row adds or removes. */
export function switchColumn(header: string, aliases: string[]): Column<boolean> {
  return {
    header,
    aliases: [...aliases, "action"],
    optional: true,
    isSwitch: true,
    parse(cell, context) {
      const adds = addsByVerb(cell);
      if (adds !== undefined) return adds;
      // Under "Action", an x or a yes does not say which action.
      if (/^\W*action/i.test(context.header ?? "")) throw new Error("Expected grant or revoke.");
      return parseBoolean(cell);
    },
  };
}

export function dateColumn(header: string, aliases?: string[]): Column<bigint> {
  return {
    header,
    aliases,
    isDate: true,
    parse(cell, { dayOrder }) {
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
    parse: (cell, context) => (cell === "" ? undefined : column.parse(cell, context)),
  };
}
