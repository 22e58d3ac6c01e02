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
import type { ModifierHooks, Multisig, TimelockHooks } from "./forwarding";
import type { PowerHooks } from "./powers";

/** A system's state is plain JSON: pages, forms and the API all receive it. */
export interface ContractState {
  address: Address;
}

export interface Detection {
  version?: string;
  /** General systems that this contract merely resembles, or whose facts this system states itself. */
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
}

export interface System<State extends ContractState = ContractState> {
  name: SystemName;
  title: string;
  /** Decodes its calls and errors. */
  abi: Abi;
  /** The events that it reads. One scan of a contract collects those of all systems. */
  events?: Abi;
  /** Undefined for "not ours". A failed read must reject instead. */
  detect(view: ChainView, address: Address): Promise<Detection | undefined>;
  read(view: ChainView, address: Address): Promise<{ state: State; gaps: Gap[] }>;
  /** Contracts whose facts follow from the `touched` ones, found from `address`, which may be of any system. */
  affectedBy?(view: ChainView, address: Address, touched: ReadonlySet<Address>): Promise<Address[]>;
  facts(state: State): Statement[];
  /** What a call would do, from its bytes alone. Build it with `explainer`. */
  explain(contract: Address, data: Hex): Sentence | undefined;
  /** Why a call was refused, for the errors that need more than their name. */
  explainRevert?(data: Hex): Sentence | undefined;
  /** Previews show what those that a batch adds will change. */
  deferred?(state: State): Deferred[];
  /** What a fact's sentence leaves out, such as a permission's conditions. */
  factDetails?(fact: Statement, context: DetailsContext): Details | undefined;
  /** The same for a call that `explain` knows. */
  callDetails?(fn: AbiFunction, args: readonly unknown[], names: Names): Details | undefined;
  /** The segments, after the contract's address, of the page that shows a role. */
  rolePath?(role: string): string[];
  /** How far its facts reach. */
  powers?: PowerHooks<State>;
  /** For a proxy: the contracts whose code it runs. */
  implementations?(state: State): Address[];
  /** The three ways in which a contract passes calls on. */
  multisig?(state: State): Multisig;
  modifier?: ModifierHooks<State>;
  timelock?: TimelockHooks<State>;
  /** Present if the system reads the limits of a Safe's module. Gives the warnings for a Safe that enables one. */
  asModule?(module: Address): Omit<Finding, "contract" | "evidence" | "fix">[];
  /** Its forms. Their `grants` and `revokes` hooks say which facts they give and take. */
  actions: Action<State>[];
  checks: Check<State>[];
  changeChecks?: ChangeCheck<State>[];
  queueCheck?: QueueCheck;
}
