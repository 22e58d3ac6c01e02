import type { Address, Hex } from "viem";
import type { BlockRef, Gap } from "@/lib/chain/view";
import type { Sentence } from "@/lib/model/sentence";

export const ACCESS_KINDS = ["guarded", "open", "scoped", "closed", "undecided"] as const;
export type Access = (typeof ACCESS_KINDS)[number];

/** One test of the caller that lets it through. */
export interface Guard {
  /** The same for one variable or role in every function and block. */
  id: string;
  /** A word or two, such as its getter's name. */
  name: string;
  /** Follows an account's name, as in "holds MINTER_ROLE". */
  text: Sentence;
  /** The contract whose storage decides. */
  keeper: Address;
  role?: string;
  /** One of the keeper's systems reads it, so its holders are among the keeper's facts. */
  isInFacts: boolean;
  /** All of its holders are known. */
  isComplete: boolean;
}

export interface Caller {
  account: Address;
  /** The id of the guard that it passes. */
  guard: string;
}

export interface FunctionAccess {
  selector: Hex;
  /** Absent where no ABI names it. */
  signature?: string;
  /** With names where an ABI gives them. Without a signature, their types are inferred from the bytecode. */
  arguments: string;
  access: Access;
  /** A scoped function has these too, if some accounts may act for others. */
  guards: Guard[];
  callers: Caller[];
  callersComplete: boolean;
  /** Why it is undecided, or what else a caller needs. */
  note?: string;
  /** It can replace the code, change a guard, or make any call as the contract. */
  isFullControl: boolean;
}

/** Who may call each writing function of a contract. Plain JSON. */
export interface FunctionTable {
  address: Address;
  block: BlockRef;
  functions: FunctionAccess[];
  gaps: Gap[];
}
