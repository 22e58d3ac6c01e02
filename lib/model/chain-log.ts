import type { Address, Hex } from "viem";

export interface ChainLog {
  address: Address;
  topics: Hex[];
  data: Hex;
  blockNumber: number;
  logIndex: number;
  /** Null for a log that a simulation produced. */
  transactionHash: Hex | null;
}
