import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { RoleName } from "./roles";
import type { Rule, RuleType } from "./rules";

/** The contract's own ProviderType numbers, and its name for each proposal. */
export const PROVIDERS = {
  levels: {
    type: 0,
    noun: "access levels",
    getter: "getAccessLevelProvider",
    propose: "proposeAccessLevelsProvider",
  },
  scores: {
    type: 4,
    noun: "risk scores",
    getter: "getRiskScoresProvider",
    propose: "proposeRiskScoresProvider",
  },
  tags: { type: 2, noun: "tags", getter: "getTagProvider", propose: "proposeTagsProvider" },
} as const;
export type DataKind = keyof typeof PROVIDERS;
export const DATA_KINDS = Object.keys(PROVIDERS) as DataKind[];

export interface Provider {
  data: DataKind;
  address: Address;
  /** Only its owner can write to it. Null when it has no owner getter. */
  owner: Address | null;
  /** The manager that it was built for, whose app admins can always propose another owner. */
  builtFor: Address | null;
}

export interface RegisteredToken {
  address: Address;
  name: string;
  /** Deregistration is by name, and a token registered later may have taken this one's name. */
  ownsName: boolean;
  handler: { address: Address; isRegistered: boolean; manager: Address | null } | null;
}

export interface AppState {
  kind: "app";
  address: Address;
  name: string;
  roles: Record<RoleName, Address[]>;
  providers: Provider[];
  /** Accounts at 0 are left out: the contract cannot tell 0 from none. */
  levels: Record<Address, number>;
  scores: Record<Address, number>;
  tags: Record<Address, Hex[]>;
  allowlist: Address[];
  tokens: RegisteredToken[];
  /** The manager to which a data migration has been proposed. */
  migratingTo: Address | null;
}

export interface Binding {
  type: RuleType;
  action: number;
  id: number;
  active: boolean;
  /** Rule 0 is enforced although it was not the last one bound. */
  isAccidental: boolean;
}

export interface Fee {
  tag: Hex;
  bps: number;
  minBalance: Decimal;
  maxBalance: Decimal;
  sink: Address;
}

export interface HandlerState {
  kind: "handler";
  address: Address;
  token: Address;
  manager: Address;
  proposedManager: Address | null;
  processor: Address;
  appAdmins: Address[];
  ruleAdmins: Address[];
  /** Every application's rules: they share the processor. */
  rules: Rule[];
  /** By rule type, the actions that the processor lets it be bound to. */
  bindable: Record<RuleType, number[]>;
  bindings: Binding[];
  /** Null for a handler without fees. */
  fees: { active: boolean; list: Fee[] } | null;
  now: number;
}

export interface ProcessorState {
  kind: "processor";
  address: Address;
  rules: Rule[];
}

export interface ProviderState {
  kind: "provider";
  address: Address;
  builtFor: Address;
}

export type ForteV1State = AppState | HandlerState | ProcessorState | ProviderState;
export type StateOf<Kind extends ForteV1State["kind"]> = Extract<ForteV1State, { kind: Kind }>;

export const entriesOf = <Value>(record: Record<Address, Value>): [Address, Value][] =>
  Object.entries(record) as [Address, Value][];
