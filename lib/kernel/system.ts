import type { Abi, AbiFunction, Address, Hex } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import type { Finding } from "@/lib/model/finding";
import type { Sentence } from "@/lib/model/sentence";
import type { SystemName } from "@/lib/model/system-name";
import type { Names } from "@/lib/names/names";
import type { Action } from "./action";
import type { Details, DetailsContext } from "./details";
import type { DirectionRule } from "./direction";
import type { GovernorHooks, ModifierHooks, Multisig, SlotValue, TimelockHooks } from "./forwarding";
import type { PowerHooks } from "./powers";
import type { RoutineRule } from "./routine";
import type { Section } from "./section";

/** A system's state is plain JSON: pages, forms and the API all receive it. */
export interface ContractState {
  address: Address;
}

export interface Detection {
  version?: string;
  /**
   * Generic systems to leave out for this contract, because it only resembles them or this system covers
   * their facts.
   */
  overrides?: SystemName[];
}

export type Observation = Omit<Finding, "code" | "contract">;

export interface Check<State> {
  code: string;
  /** What is looked for, as in "No admin left". */
  title: string;
  /** Set when a missing part of the history could make the check fire wrongly. It is then not run. */
  needsFullHistory?: true;
  /** For a system with several kinds of contract. A check that does not apply is not listed as looked for. */
  applies?(state: State): boolean;
  run(state: State): Observation[];
}

/** A check of a change rather than of a state: it runs in previews. */
export interface ChangeCheck<State> {
  code: string;
  run(before: State, after: State): Observation[];
}

/** A check of a batch against the Safe's other pending proposals. Each is given as the calldata that it sends to one contract. */
export interface QueueCheck {
  code: string;
  /** The queue is read only when this is true. */
  concerns(data: Hex[]): boolean;
  run(data: Hex[], other: { nonce: string; safeTxHash: Hex; data: Hex[] }): Observation[];
}

/** Calls that a contract holds now, and that `sender` makes later. */
export interface Deferred {
  key: string;
  sender: Address;
  calls: Call[];
  /** From when they can run, in Unix seconds. Absent while that is open, as during a vote. */
  readyAt?: number;
  isExpired?: boolean;
}

export interface System<State extends ContractState = ContractState> {
  name: SystemName;
  title: string;
  /** A building block of many contracts, which says nothing about their other powers. */
  isGeneric?: true;
  /** Decodes its calls and errors. */
  abi: Abi;
  /** The events that it reads. One scan of a contract collects those of all systems. */
  events?: Abi;
  /** Returns undefined if the contract is not of this system. An RPC failure must reject instead. */
  detect(view: ChainView, address: Address): Promise<Detection | undefined>;
  read(view: ChainView, address: Address): Promise<{ state: State; gaps: Gap[] }>;
  /**
   * Other contracts whose facts may change when the `touched` ones do, found from `address`, which may be of
   * any system.
   */
  affectedBy?(view: ChainView, address: Address, touched: ReadonlySet<Address>): Promise<Address[]>;
  /** Other contracts in which it keeps what its facts state. Its own calls then explain its writes to them. */
  stores?(state: State): Address[];
  facts(state: State): Statement[];
  /** Say whether a change of a fact widens or narrows power. The first to answer counts, or else `defaultDirection`. */
  directions?: DirectionRule[];
  /** Recognises a change that comes from using a permission, or from time passing. */
  routine?: RoutineRule;
  /** Describes a call from its calldata alone. Build it with `explainer`. */
  explain(contract: Address, data: Hex): Sentence | undefined;
  /** Why a call was refused, for the errors that need more than their name. */
  explainRevert?(data: Hex): Sentence | undefined;
  /** The calls that the contract has queued for later. A review also previews those that a batch adds. */
  deferred?(state: State): Deferred[];
  /** What the overview warns of: KYC that expires within 30 days, or an allowance with a tenth or less left. */
  runningOut?(state: State): Sentence[];
  /** What a fact's sentence leaves out, such as a permission's conditions. */
  factDetails?(fact: Statement, context: DetailsContext): Details | undefined;
  /** The same for a call that `explain` knows. */
  callDetails?(fn: AbiFunction, args: readonly unknown[], names: Names): Details | undefined;
  /** The segments, after the contract's address, of the page that shows a role. */
  rolePath?(role: string): string[];
  /** How its facts count in the control graph and in offboarding. */
  powers?: PowerHooks<State>;
  /** For a proxy: the contracts whose code it runs. */
  implementations?(state: State): Address[];
  /** `multisig`, `modifier`, `timelock` and `governor` are the ways in which a contract can forward calls. */
  multisig?(state: State): Multisig;
  modifier?: ModifierHooks<State>;
  timelock?: TimelockHooks<State>;
  governor?: GovernorHooks<State>;
  /**
   * Storage that the contract holds only while `sender`, a contract, passes these calls on. A preview with that
   * sender sets it first. Asked of the sender and of the called contracts.
   */
  storageWhileForwarding?(
    view: ChainView,
    address: Address,
    sender: Address,
    calls: Call[],
  ): Promise<SlotValue[]>;
  /** Present if the system reads the limits of a Safe's module. Gives the warnings for a Safe that enables one. */
  asModule?(module: Address): Omit<Finding, "contract" | "evidence" | "fix">[];
  /** Its forms. Their `grants` and `revokes` hooks say which facts they add and remove. */
  actions: Action<State>[];
  /** Its keys in a desired-state file. */
  sections?: Section<State>[];
  /** Keys of `setting` facts that such a file pins too. Their values are scalars that only an admin changes. */
  verifiedSettings?: RegExp;
  /** The same for the file's `rules`, whose values may be any JSON. */
  verifiedRules?: RegExp;
  checks: Check<State>[];
  changeChecks?: ChangeCheck<State>[];
  queueCheck?: QueueCheck;
}
