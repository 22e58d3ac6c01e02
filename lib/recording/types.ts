import type { Address, Hex } from "viem";
import type { Call } from "@/lib/model/call";
import type { PendingCalls } from "@/lib/model/pending-calls";

export const RECORDING_LIMITS = {
  lifetimeMs: 3_600_000,
  /** Each request of a JSON-RPC batch counts. */
  requestsPerMinute: 600,
  requestsPerBatch: 50,
};

/** A transaction that a tool sent, with what its simulation gave. */
export interface RecordedTransaction {
  hash: Hex;
  call: Call;
  nonce: number;
  /** The head when it was sent, which its receipt names. */
  block: { number: number; hash: Hex };
  gasUsed: number;
  logs: { address: Address; topics: Hex[]; data: Hex }[];
}

/** Plain JSON. */
export interface Recording {
  chainId: number;
  sender: Address;
  /** The head and the sender's nonce when it began. */
  firstBlock: number;
  firstNonce: number;
  /** The browser's draft, as it last reported it. */
  draft?: PendingCalls;
  /** How many of `transactions` had been added to the draft by then. The visitor may have edited them since. */
  collected: number;
  transactions: RecordedTransaction[];
}

/** What the batch page is told. */
export interface RecordingState {
  /** The calls that it has not collected yet. */
  calls: Call[];
  /** 0 once the URL has expired or been stopped. */
  secondsLeft: number;
}
