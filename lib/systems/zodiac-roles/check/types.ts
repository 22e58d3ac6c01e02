import type { Address, Hex } from "viem";
import type { CallResult, ViewCall } from "@/lib/chain/view";
import type { Call, Decimal } from "@/lib/model/call";
import type { FlatCondition } from "../conditions/model";
import type { Status } from "../status";

export interface CheckRequest {
  account: Address;
  /** Left out, the account's default role. */
  role?: Hex;
  call: Call;
}

/** A ConditionViolation's status, or the name of the error that the contract reverts with. */
export type RefusalStatus =
  | Exclude<Status, "Ok">
  | "NotAuthorized"
  | "NoMembership"
  | "FunctionSignatureTooShort"
  | "CalldataOutOfBounds"
  | "MalformedMultiEntrypoint"
  | "Panic";

export interface FailedNode {
  /** The place in the flat list of conditions. */
  node: number;
  /** The value that the node judged, encoded as a `compValue` is. Left out when unreadable or long. */
  given?: Hex;
  /** For a list, the item at fault, from 0. */
  item?: number;
  /** For an allowance, what it had left at that point. */
  left?: Decimal;
}

/** Whose rules gave the answer. At a parent, `account` is the modifier below. */
export interface DecidedBy {
  modifier: Address;
  account: Address;
  role?: Hex;
}

export interface Spending {
  key: Hex;
  amount: Decimal;
  left: Decimal;
}

export interface Allowed extends DecidedBy {
  verdict: "allowed";
  spent: Spending[];
}

export interface Denied extends DecidedBy {
  verdict: "denied";
  /** Left out when the contract reverts with no error of its own. */
  status?: RefusalStatus;
  /** Continues "… refuses the call: ". */
  reason: string;
  /** Within a batch, the call at fault. */
  call: Call;
  /** Its place in the batch, from 0. */
  callIndex?: number;
  conditions?: FlatCondition[];
  /** The outermost first. */
  failures: FailedNode[];
}

export interface Unknown extends DecidedBy {
  verdict: "unknown";
  reason: string;
  /** What the chain must be asked before the check can go on. */
  question?: ViewCall;
}

export type Verdict = Allowed | Denied | Unknown;

/** What other contracts have answered, by `questionKey`. */
export type Answers = ReadonlyMap<string, CallResult>;

export const questionKey = ({ to, data }: ViewCall): string => `${to.toLowerCase()}${data}`;
