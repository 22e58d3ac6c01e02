import type { Address, Hex } from "viem";
import type { ChainLog } from "@/lib/model/chain-log";

export interface BlockRef {
  number: number;
  hash: Hex;
  /** Unix seconds. */
  timestamp: number;
}

/** Something that could not be read. An answer with a gap is incomplete, and must say so. */
export interface Gap {
  /** What is missing, such as "history of 0x… in blocks 100 to 200". */
  part: string;
  reason: string;
  /** The read is still running: asking again later gives more. */
  pending?: boolean;
}

/** Blocks in which a block explorer's index, not the node, said where a contract's logs are. */
export interface IndexUse {
  /** Such as "Etherscan". */
  index: string;
  address: Address;
  fromBlock: number;
  toBlock: number;
}

export interface LogHistory {
  /** In chain order, without duplicates. */
  logs: ChainLog[];
  gaps: Gap[];
  /** Present if an index was used. */
  indexes?: IndexUse[];
}

export interface ViewCall {
  to: Address;
  data: Hex;
  from?: Address;
}

/** `ok: false` is a revert, with its revert data. */
export interface CallResult {
  ok: boolean;
  data: Hex;
}

/**
 * The chain's state at one block, or after a batch simulated on that block.
 * `call`, `code` and `storage` reject with an AmbitError when the node fails, so that a failed read
 * never looks like a revert or an empty account. Reads made in the same tick share a request.
 */
export interface ChainView {
  readonly chainId: number;
  readonly block: BlockRef;
  /** The block was asked for by number. */
  readonly isChosen?: boolean;
  /** The contract's logs whose first topic is one of `events`, from its creation on. */
  logs(address: Address, events: readonly Hex[]): Promise<LogHistory>;
  /** The indexes behind all the histories that this view has given so far. */
  indexesUsed?(): IndexUse[];
  call(call: ViewCall): Promise<CallResult>;
  /** Runs a program that only reads, without deploying it. Not every node can. */
  run(code: Hex, data: Hex): Promise<CallResult>;
  code(address: Address): Promise<Hex>;
  /** A 32-byte word. */
  storage(address: Address, slot: Hex): Promise<Hex>;
}
