import { type Address, parseAbi } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { parseAmount } from "@/lib/abi/units";
import { writerFor } from "@/lib/abi/write-call";
import { chainInfo } from "@/lib/config/chains";
import type { Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import type { Token } from "@/lib/names/names";
import {
  addressColumn,
  type Columns,
  integerColumn,
  optional,
  refuseRounded,
  textColumn,
} from "@/lib/spreadsheets/columns";
import { type RowProblem, readTable } from "@/lib/spreadsheets/read-table";

const TYPES = ["native", "erc20", "nft", "erc721", "erc1155"] as const;
const MAX_UINT256 = 2n ** 256n - 1n;
const PROBLEMS_NAMED = 10;

interface Transfer {
  type?: (typeof TYPES)[number];
  token?: Address;
  receiver: Address;
  /** In whole tokens. */
  amount?: string;
  id?: bigint;
}

export interface AirdropContext {
  chainId: number;
  /** Needed only for NFTs, whose transfers name their owner. */
  sender: Address | null;
  /** The decimals, from the chain. */
  readTokens(addresses: Address[]): Promise<Record<Address, Token>>;
}

function parseType(cell: string): Transfer["type"] {
  const type = TYPES.find((each) => each === cell.toLowerCase().replace(/[- ]/g, ""));
  if (!type) throw new Error(`Expected one of ${TYPES.join(", ")}.`);
  return type;
}

function keepExact(cell: string): string {
  refuseRounded(cell);
  return cell;
}

/** Where semicolons separate cells, a point often separates thousands. */
function keepUnambiguous(cell: string): string {
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(cell))
    throw new Error(`${cell} could mean ${cell.replace(".", "")} or ${cell}0. Write one of those.`);
  return keepExact(cell);
}

const COLUMNS: Columns<Omit<Transfer, "amount">> = {
  type: optional(textColumn("token_type", parseType)),
  // The column itself is required: without it, every row would send the native coin.
  token: { ...optional(addressColumn("token_address")), optional: false },
  receiver: addressColumn("receiver"),
  id: optional(integerColumn("id", MAX_UINT256)),
};

const erc20Call = writerFor(erc20Abi);
const erc721Call = writerFor(parseAbi(["function safeTransferFrom(address, address, uint256)"]));
const erc1155Call = writerFor(
  parseAbi(["function safeTransferFrom(address, address, uint256, uint256, bytes)"]),
);

function unitsOf(amount: string | undefined, decimals: number): bigint {
  const units = BigInt(parseAmount(amount ?? "", decimals));
  if (units > MAX_UINT256) throw new Error("The amount is too large.");
  return units;
}

function nftCall({ type, receiver, amount, id }: Transfer, token: Address, sender: Address | null): Call {
  if (id === undefined) throw new Error("An NFT needs its id.");
  if (!sender) throw new Error("An NFT's transfer names its owner, so choose the batch's sender first.");
  const count = amount === undefined ? undefined : unitsOf(amount, 0);
  if (type === "nft" && count === 1n)
    throw new Error("One NFT could be of either standard. Write erc721 or erc1155 as its type.");
  if (type === "erc721" && (count ?? 1n) !== 1n) throw new Error("An ERC-721 token is sent one at a time.");
  return type === "erc721" || (type === "nft" && count === undefined)
    ? erc721Call(token, "safeTransferFrom", [sender, receiver, id])
    : erc1155Call(token, "safeTransferFrom", [sender, receiver, id, unitsOf(amount, 0), "0x"]);
}

function callOf(transfer: Transfer, tokens: Record<Address, Token>, context: AirdropContext): Call {
  const { token, receiver, amount, id, type = token ? "erc20" : "native" } = transfer;
  if ((type === "native") === (token !== undefined))
    throw new Error(token ? "The native coin has no token_address." : "The token_address is missing.");
  if (token && type !== "erc20") return nftCall(transfer, token, context.sender);
  if (id !== undefined) throw new Error("Only an NFT has an id. Correct its token_type.");
  if (!token) {
    const value = unitsOf(amount, chainInfo(context.chainId).currency.decimals).toString();
    return { to: receiver, value, data: "0x", operation: 0 };
  }
  const decimals = tokens[token]?.decimals;
  if (decimals === undefined)
    throw new Error(`The decimals of ${token} could not be read on ${chainInfo(context.chainId).name}.`);
  return erc20Call(token, "transfer", [receiver, unitsOf(amount, decimals)]);
}

const refusal = (message: string): AmbitError => new AmbitError("invalid-batch-file", message);

function refuseRows(problems: RowProblem[]): void {
  if (problems.length === 0) return;
  const named = problems
    .toSorted((left, right) => left.row - right.row)
    .slice(0, PROBLEMS_NAMED)
    .map(({ row, message }) => `Row ${row}: ${message}`);
  const rest = problems.length - named.length;
  throw refusal([...named, ...(rest > 0 ? [`And ${rest} more.`] : [])].join(" "));
}

/** A file of Safe's CSV Airdrop app: a call for every row, or an error that names the bad rows. */
export async function importAirdrop(text: string, context: AirdropContext): Promise<Call[]> {
  const amount = optional(textColumn("amount", text.includes(";") ? keepUnambiguous : keepExact, ["value"]));
  const { rows, problems, question } = readTable<Transfer>(
    text,
    { ...COLUMNS, amount },
    { chainId: context.chainId },
  );
  if (question) throw refusal(`${question.text} If it changes nothing, remove it from the file.`);
  if (rows.length > LIMITS.callsPerBatch)
    throw refusal(`The file has ${rows.length} transfers; a batch holds at most ${LIMITS.callsPerBatch}.`);
  const addresses = [...new Set(rows.flatMap(({ values }) => values.token ?? []))];
  const tokens = addresses.length > 0 ? await context.readTokens(addresses) : {};
  const calls = rows.flatMap(({ row, values }) => {
    try {
      return [callOf(values, tokens, context)];
    } catch (error) {
      problems.push({ row, message: (error as Error).message });
      return [];
    }
  });
  refuseRows(problems);
  return calls;
}
