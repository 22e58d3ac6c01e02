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
  /** The result of simulating the token's real `transfer`, which is the verdict. */
  result: CallResult;
  /** Why it would fail, each worded to follow "because". */
  reasons: Sentence[];
}
