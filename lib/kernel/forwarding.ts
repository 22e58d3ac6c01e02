import type { Address, Hex } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { Call, Decimal } from "@/lib/model/call";
import type { Sentence } from "@/lib/model/sentence";
import type { SafeInfo } from "@/lib/safe/types";

// Hooks for contracts that pass calls on. Routes to a sender and the control graph are built from them.

export interface Multisig extends Omit<SafeInfo, "chainId"> {
  modules: Address[];
}

/** One way through a modifier, such as one role of a Roles modifier. Plain JSON. */
export interface ModifierStep {
  system: string;
  /** The system's own short name for this kind of step. */
  kind: string;
  address: Address;
  role?: Hex | number;
  /** How a route shows it, as in "MANAGER role". */
  text: Sentence;
}

export interface Modifier {
  /** Where it sends the calls that it lets through. */
  target: Address;
  members: Address[];
  /** The steps that `member` can use. A member that is itself a modifier can only use its default role. */
  stepsFor(member: Address, isDefaultOnly: boolean): ModifierStep[];
  /** The MultiSends whose calls it checks one by one. Undefined when it checks nothing. */
  unwraps?: Address[];
}

export interface StepCalls {
  step: ModifierStep;
  /** The account or modifier that calls this step's modifier. */
  caller: Address;
  /** The steps before and after it on the way to the Safe. */
  previous?: ModifierStep;
  following: ModifierStep[];
  calls: Call[];
}

export interface StepCheck {
  /** Why the calls would be refused. */
  refusal?: Sentence;
  /** Why that cannot be known before simulating them. */
  caveat?: Sentence;
}

/** For a module that passes its members' calls on to a Safe, or to another modifier. */
export interface ModifierHooks<State> {
  describe(state: State): Modifier;
  /** Wraps `call` in the modifier's exec function. It runs in the browser too. */
  wrap(step: ModifierStep, call: Call): Call;
  check?(view: ChainView, stepCalls: StepCalls): Promise<StepCheck>;
}

export interface Timing {
  /** How long the calls wait. */
  seconds: Decimal;
  /** For a timelock that must be told when they become ready: that time, in Unix seconds. */
  readyAt?: Decimal;
}

interface TimingQuestion {
  proposer: Address;
  calls: Call[];
  /** The Unix time by which the timelock should have received them. */
  arrivesBy: number;
}

/** For a contract that itself makes the calls that it is given, as a rule after a delay. */
export interface TimelockHooks<State> {
  /** Who can give it calls, each with the least that they wait. */
  proposers(state: State): { account: Address; seconds: Decimal }[];
  /** Where the wait, or the right to schedule, depends on the calls or on the time. */
  timing?(state: State, question: TimingQuestion): Partial<Timing> & StepCheck;
  /** The calls that schedule `calls`. `salt` tells identical operations apart. It runs in the browser too. */
  schedule(timelock: Address, calls: Call[], timing: Timing, salt: Hex): Call[];
}

/** For a contract whose token holders vote on calls. */
export interface GovernorHooks<State> {
  /** `executor` makes the calls of a proposal that passes. `rules` are clauses, as in "the quorum is 4%". */
  describe(state: State): { executor: Address; rules: Sentence };
  /** The call that puts `calls` to a vote. Throws if they cannot be proposed. It runs in the browser too. */
  propose(state: State, calls: Call[], description: string): Call;
}

export interface SlotValue {
  slot: Hex;
  value: Hex;
}
