import type { Address, Hex } from "viem";

export interface AccountState {
  code?: Hex;
  balance?: bigint;
  nonce?: bigint;
  /** By 32-byte slot in lower case. */
  storage?: Record<Hex, Hex>;
  /** The contract was created in a simulation, so a slot that is not listed is zero. */
  isCreated?: true;
}

/** State that takes the place of the node's, by address in lower case. */
export type Overlay = Record<Address, AccountState>;

/** What a transaction can learn about how and when it is executed. */
export interface Environment {
  number: bigint;
  timestamp: bigint;
  coinbase: bigint;
  baseFee: bigint;
  prevRandao: bigint;
  gasLimit: bigint;
  gasPrice: bigint;
}

export interface OnState {
  overlay: Overlay;
  environment: Environment;
}

export type EnvironmentInput = keyof Environment | "origin" | "blockHash" | "gasLeft";

/** A contract read one of those inputs. */
export interface EnvironmentUse {
  input: EnvironmentInput;
  frame: number;
  /** The values with which it then compared the input. */
  comparedWith: bigint[];
}

export interface EvmTransaction {
  from: Address;
  to: Address;
  data: Hex;
  value?: string;
  gas?: number;
}

/** One call, or one creation of a contract. */
export interface Frame {
  kind: "call" | "delegatecall" | "staticcall" | "create";
  /** The index of the frame that made it. Null for a transaction. */
  parent: number | null;
  from: Address;
  /** The account whose storage and balance it uses. */
  to: Address;
  /** The account whose code runs. It differs from `to` in a delegatecall. */
  code: Address;
  value: bigint;
  /** Cut short once the trace holds `EVM_LIMITS.inputBytes`. */
  input: Hex;
  /** Its first word. */
  output: Hex;
  /** It is a delegatecall with its parent's own calldata, as a proxy makes. */
  isForwarded: boolean;
  ok: boolean;
  /** Neither it nor a frame around it reverted. */
  isApplied: boolean;
}

export interface EvmLog {
  address: Address;
  topics: Hex[];
  data: Hex;
}

/** How a slot was computed, as in `root[key][key]` plus a struct's or array's offset. */
export interface SlotPath {
  root: Hex;
  steps: { key: Hex | null; offset: number }[];
}

export interface StorageWrite {
  contract: Address;
  slot: Hex;
  before: Hex;
  after: Hex;
  path: SlotPath;
  /** The frames that changed it, in order. */
  frames: number[];
  /** For a slot that ends as it began: the first other value that it held. */
  during?: Hex;
}

/** All but `frames` and `uses` leave out what was reverted. */
export interface Trace {
  frames: Frame[];
  logs: (EvmLog & { frame: number })[];
  writes: StorageWrite[];
  ether: { from: Address; to: Address; amount: bigint; frame: number }[];
  uses: EnvironmentUse[];
}

export interface EvmResult {
  ok: boolean;
  data: Hex;
  gasUsed: number;
  logs: EvmLog[];
}

export interface EvmCall {
  to: Address;
  data: Hex;
  /** A call with a sender may write, as in eth_call. Its writes are discarded. */
  from?: Address;
  gas?: number;
}

export interface CodeFunction {
  selector: Hex;
  /** Inferred from the bytecode, such as "address,uint256". */
  arguments: string;
  isView: boolean;
}

/** A getter whose answer depends on a slot, with its answers for the slot's old and new value. */
export interface GetterMatch {
  data: Hex;
  before: Hex | null;
  after: Hex | null;
}

export interface GetterSearch {
  contract: Address;
  /** The accounts whose code ran on the contract's storage. */
  codes: Address[];
  /** The number of arguments of known getters, by selector. */
  arities: Record<Hex, number>;
  /** Those of them that are tried first, whether or not the code lists them. */
  preferred: Hex[];
  /** `hints` are further words to try as arguments. */
  writes: (Pick<StorageWrite, "slot" | "before" | "after" | "path"> & { hints: Hex[] })[];
}

export interface SlotGetters {
  getters: GetterMatch[];
  /** Between them they show every byte of the slot that changed. */
  isWhole: boolean;
}
