import type { Address, Hex } from "viem";
import type { BlockRef, Gap, IndexUse } from "@/lib/chain/view";
import type { Named } from "@/lib/functions/words";
import type { SystemsByAddress } from "@/lib/inspect/describe-call";
import type { Call, Decimal } from "@/lib/model/call";
import type { Change } from "@/lib/model/diff";
import type { Finding } from "@/lib/model/finding";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import type { SafeHashes, SafeInfo } from "@/lib/safe/types";
import type { Execution } from "./execution/types";

export type Outcome =
  /** `onFork`: simulated in the local EVM alone, since the node cannot. `overGasCap`: the limit needed breaks EIP-7825. */
  | { status: "success"; gasUsed: number; onFork?: true; overGasCap?: true }
  /** `failedCall` counts from 0; it is null when no single call is to blame. With `guard`, only that guard refuses, and the effects are those without it. */
  | { status: "reverted"; failedCall: number | null; reason: Sentence; guard?: Address }
  /** `passes`: a plain call of the whole transaction succeeded, though its effects are unknown. */
  | { status: "unavailable"; reason: Sentence; passes: boolean };

export interface ContractEffect {
  address: Address;
  created: boolean;
  changes: Change[];
}

/** The guarded functions of one contract that one account gains and loses. */
export interface FunctionChange {
  contract: Address;
  account: Address;
  gained: Named[];
  lost: Named[];
  /** One of those gained can replace the code, change a guard, or make any call. */
  gainsControl: boolean;
}

/** Plain JSON. */
export interface Preview {
  chainId: number;
  block: BlockRef;
  sender: Address;
  /** Null when the sender is not a Safe. */
  safe: { info: SafeInfo; transaction: SafeTransaction; hashes: SafeHashes } | null;
  calls: Call[];
  outcome: Outcome;
  /** Every contract that the batch touches or creates. Empty unless the outcome is a success. */
  effects: ContractEffect[];
  /** Null unless the batch ran. If it ran and this is null, a gap says why. */
  execution: Execution | null;
  functionChanges: FunctionChange[];
  /** Only the fact diff is there so far. The execution, most warnings and the verdict are still to come. */
  isPartial?: true;
  /** What the batch gives cause to warn of. */
  findings: Finding[];
  /** Findings that hold now, and no longer would. */
  cleared: Finding[];
  gaps: Gap[];
  /** Where a block explorer's index stood in for a scan of the node. */
  indexes?: IndexUse[];
  /** What the batch sets going: calls that it puts in a timelock or delay, and transactions that it approves. */
  later: { through: Address; safeTxHash?: Hex; preview: Preview }[];
  /** The nonces of the Safe's earlier proposals that were simulated first. */
  onTopOf?: Decimal[];
  /** The same in words, with those that were left out. */
  basis?: Sentence[];
  systems: SystemsByAddress;
  names: Names;
}
