import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { Sentence } from "@/lib/model/sentence";

/** `id` is set for ERC-721 and ERC-1155. */
export interface Asset {
  token: Address | "native";
  id?: Decimal;
}

/** The zero address stands for minting and burning. */
export interface Transfer extends Asset {
  from: Address;
  to: Address;
  amount: Decimal;
}

export interface BalanceChange extends Asset {
  holder: Address;
  before: Decimal;
  after: Decimal;
}

export interface Approval {
  token: Address;
  owner: Address;
  spender: Address;
  /** Absent for all of the owner's tokens in a collection. "0" withdraws an approval. */
  amount?: Decimal;
  id?: Decimal;
  /** The Permit2 contract that holds the approval. */
  through?: Address;
  isUnlimited: boolean;
}

/**
 * What accounts for a write.
 * - `asset`: a balance or an approval.
 * - `fact`: a system's fact or call.
 * - `setup`: the contract is created in this transaction.
 * - `bookkeeping`: a named number that moves along with a transfer, such as a pool's reserves.
 * - `setting`: any other value that a named getter or a verified layout shows.
 */
export type WriteKind = "asset" | "fact" | "setup" | "bookkeeping" | "setting" | "unexplained";

export interface Write {
  contract: Address;
  slot: Hex;
  before: Hex;
  after: Hex;
  kind: WriteKind;
  /** It holds an address, or switches something on or off for one. */
  mayBePower: boolean;
  text: Sentence;
}

/** Everything that a transaction does, found by running it. Plain JSON. */
export interface Execution {
  transfers: Transfer[];
  /** Of the sender, and of any Safe that acts in the transaction. */
  balances: BalanceChange[];
  approvals: Approval[];
  writes: Write[];
  /** These two are cut off at a length. The counts are of all. */
  events: { contract: Address; text: Sentence }[];
  calls: { depth: number; ok: boolean; text: Sentence }[];
  eventCount: number;
  callCount: number;
}
