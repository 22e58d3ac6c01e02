import type { Address, Hex } from "viem";
import type { Call, Decimal } from "@/lib/model/call";

export type Dialect = "openzeppelin" | "alpha" | "bravo";

/** In the order of the contracts' enum. */
export const STAGES = [
  "pending",
  "active",
  "cancelled",
  "defeated",
  "succeeded",
  "queued",
  "expired",
  "executed",
] as const;

export interface Proposal {
  id: Decimal;
  proposer: Address;
  calls: Call[];
  /** The first line of the proposer's description. */
  title: string;
  descriptionHash: Hex;
  /** `unknown` is a stage that a fork has added. */
  stage: (typeof STAGES)[number] | "unknown";
  /** On the governor's clock. */
  voteStart: Decimal;
  voteEnd: Decimal;
}

export type SettingName = "votingDelay" | "votingPeriod" | "proposalThreshold" | "quorumNumerator";

export interface Timelock {
  address: Address;
  /** Null, as is `obeys`, when it is neither OpenZeppelin's kind nor Compound's. */
  kind: "openzeppelin" | "compound" | null;
  /** It accepts calls from the governor. */
  obeys: boolean | null;
}

/** An account with a power beside the vote, named after its getter. */
export interface Officer {
  power: "admin" | "pending-admin" | "guardian" | "proposal-guardian" | "whitelist-guardian";
  account: Address;
}

export interface GovernorState {
  address: Address;
  dialect: Dialect;
  /** The unit of its periods. */
  clock: "block" | "second" | "tick";
  token: Address | null;
  votingDelay: Decimal;
  votingPeriod: Decimal;
  /** Null, as are the quorum and the execution delay, when no getter gives it. */
  proposalThreshold: Decimal | null;
  /** The votes that a proposal needs now. */
  quorum: Decimal | null;
  quorumFraction: { numerator: Decimal; denominator: Decimal } | null;
  timelock: Timelock | null;
  /** Seconds between a successful vote and its execution. */
  executionDelay: Decimal | null;
  mostCalls: number | null;
  officers: Officer[];
  /** The selector that changes each setting, for those that can be changed. */
  setters: Partial<Record<SettingName, Hex>>;
  /** Those that may still be executed, newest first. */
  proposals: Proposal[];
}

/** The account that makes a successful proposal's calls. */
export function executorOf({ address, timelock }: GovernorState): Address {
  return timelock?.address ?? address;
}

export function officerOf({ officers }: GovernorState, power: Officer["power"]): Address[] {
  return officers.filter((officer) => officer.power === power).map(({ account }) => account);
}
