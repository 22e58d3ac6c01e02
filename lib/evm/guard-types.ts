import type { Address, Hex } from "viem";
import type { SlotPath } from "./types";

/** Every made-up address holds these digits, so it is recognised wherever it ends up. */
export const MADE_UP_MARK = "a3b17c5e9d2f4860b7e1";
/** The caller with no privilege. */
export const STRANGER: Address = `0x5712a96e${MADE_UP_MARK}0c4d9b3e7f21`;
/** Stands for every selector that a contract has no function for. */
export const FALLBACK_SELECTOR: Hex = "0x00000000";
export const SAMPLE_ADDRESS_COUNT = 16;

/** For an address among a function's arguments. It holds a contract that accepts every call. */
export function sampleAddress(index: number): Address {
  return `0x8e64d0c2${MADE_UP_MARK}6a1f3c5b9d${(index % SAMPLE_ADDRESS_COUNT).toString(16).padStart(2, "0")}`;
}

/** Addresses in these types are in lower case. */
export interface StorageSlot {
  contract: Address;
  slot: Hex;
}

export interface LocatedSlot extends StorageSlot {
  path: SlotPath;
}

/** How a slot is computed: literal hex digits, or the hash of such parts plus an offset. */
export type SlotFormula = string | { hashOf: SlotFormula[]; offset: number };

/** The code compares the caller with `account`. */
export interface CallerComparison {
  kind: "comparison";
  account: Address;
  /** A `record` is storage that the arguments select. */
  origin: "argument" | "record" | "storage" | "code";
  read?: LocatedSlot;
  /** The caller was taken from the end of the calldata, where a forwarder puts it. */
  isForwarded: boolean;
}

/** The code reads a slot that the caller's address selects. */
export interface CallerLookup {
  kind: "lookup";
  read: LocatedSlot;
  formula: SlotFormula;
  /** One bit for each word of the arguments that also selects it. */
  argumentWords: number;
  /** An argument is itself a key, as opposed to selecting a record that holds the key. */
  hasArgumentKey: boolean;
}

export type CallerTest = CallerComparison | CallerLookup;

/** Whether to jump, by the place of a branch in a run. */
export type ForcedBranches = Record<string, boolean>;

/** One way past a gate. It has no tests if the code uses the caller in a way that was not understood. */
export interface GateWay {
  tests: CallerTest[];
  /** The branch that lets the caller through, and its direction. */
  site: string;
  jumps: boolean;
}

/** A point at which the stranger is refused because of who it is. */
export interface Gate {
  /** Identifies the revert. Undefined where the code refuses by returning early. */
  refusal: string | undefined;
  ways: GateWay[];
  /** The branches that were forced to take the first way. */
  forcedPlaces: string[];
  /** The stranger's call has its effect too. Those who pass only get more done. */
  isPartial: boolean;
}

/** A refusal that has nothing to do with the caller, and that a run was forced past. */
export interface Obstacle {
  /** `state`: no argument can avoid it. `signature`: it asks for a stored account's signature. */
  kind: "state" | "signature" | "input";
  reads: StorageSlot[];
  /** How many gates come before it. */
  gatesBefore: number;
}

export interface PathWrite extends LocatedSlot {
  before: Hex;
  after: Hex;
  count: number;
}

/** One way through a function, as the stranger. */
export interface FunctionPath {
  data: Hex;
  forced: ForcedBranches;
  /**
   * `refused`: it reverts whatever the caller, the arguments and the state. `stuck`: no branch was found that gets past
   * a revert. `unclear`: only a branch around a test of the caller would.
   */
  ending: "passed" | "refused" | "stuck" | "unclear" | "exhausted";
  gates: Gate[];
  obstacles: Obstacle[];
  /** It assumes a record that may not exist. */
  isHypothetical: boolean;
  /** It changes storage, sends ether, or calls an address that it was given. */
  hasEffects: boolean;
  /** It makes a call or delegatecall that its caller chooses freely. */
  callsAnything: boolean;
  writes: PathWrite[];
  events: { contract: Address; topic: Hex }[];
}

export interface ExploredFunction {
  selector: Hex;
  paths: FunctionPath[];
  /** Each known id was tried as its first argument. */
  hasTriedIds: boolean;
  /** The budget ran out before every branch on its arguments was tried. */
  hasUntriedBranches: boolean;
  /** It refuses because of a value that it sets itself, and that no other function resets. */
  isSpent: boolean;
}

export interface Exploration {
  functions: ExploredFunction[];
  /** The slots that hold the addresses to which it delegates. */
  codeSlots: StorageSlot[];
  /** All that the runs depended on. While none of it changes, they would go the same way. */
  reads: { slots: StorageSlot[]; codes: Address[]; usesBlock: boolean };
}

/** Asks whether `caller` passes these gates by itself. */
export interface CallerTrial {
  caller: Address;
  data: Hex;
  forced: ForcedBranches;
  gates: Gate[];
}
