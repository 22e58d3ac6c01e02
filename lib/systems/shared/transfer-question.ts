import type { Address } from "viem";
import type { CallResult } from "@/lib/chain/view";
import type { Sentence } from "@/lib/model/sentence";

/** "Can this account send this amount to that one?" */
export interface TransferQuestion {
  from: Address;
  to: Address;
  units: bigint;
}

export interface TransferAnswer {
  /** Of the token's real `transfer`, which decides. */
  result: CallResult;
  /** What stands in its way, each to follow "because". */
  reasons: Sentence[];
}
