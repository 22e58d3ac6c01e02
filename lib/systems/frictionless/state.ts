import type { Address, Hex } from "viem";
import type { ContractState } from "@/lib/kernel/system";
import type { Decimal } from "@/lib/model/call";
import type { Sentence } from "@/lib/model/sentence";

export const PART_TITLES = {
  permissions: "permissions manager",
  transfers: "transfer manager",
  attestations: "attestation manager",
  converter: "ERC-20 converter",
  fx: "FX swap",
  treasury: "treasury manager",
  compliance: "compliance",
  module: "compliance module",
  token: "token",
  complianceFactory: "compliance factory",
  tokenFactory: "token factory",
} as const;
export type Part = keyof typeof PART_TITLES;

export const FEE_TITLES = { transfers: "transfer", converter: "conversion", fx: "FX" } as const;
export type FeePart = keyof typeof FEE_TITLES;
export const chargesFees = (part: Part): part is FeePart => part in FEE_TITLES;

/** In the order of the contract's enum. */
export const USER_TYPES = [
  "Protocol treasury",
  "Custodian",
  "Investor",
  "Manager",
  "Calculating agent",
  "Transfer agent",
  "Fund accountant",
];
export const TREASURY_USER = 0;
export const ACCOUNTANT_USER = 6;

export const TOKEN_KINDS = ["Of no kind", "Fund deposit", "Digital security", "On-chain asset"];
export const DEPOSIT = 1;
export const SECURITY = 2;
export const ASSET = 3;

export interface Participant {
  wallet: Address;
  /** Null when the manager's getter reverted. */
  identity: Address | null;
  country: number | null;
  types: number[];
}

export interface Token {
  address: Address;
  kind: number;
  symbol: string;
  supply: Decimal;
  /** A fund deposit's bank account. */
  account?: { currency: string; iban: string };
  data: { label: string; value: Sentence }[];
}

/** The rest of the protocol, as far as it can be found from one contract. */
export interface Protocol {
  managers: { part: Part; address: Address }[];
  tokens: Token[];
  /** Null when no single permissions manager was found. */
  participants: Participant[] | null;
}

export interface Fee {
  key: Hex;
  /** The token that pays and the one it is traded against; for a conversion, the ERC-20 and the deposit token. Null when no known pair has this key. */
  pair: [Address, Address] | null;
  bps: number;
  recipient: Address;
}

export interface Leg {
  token: Address;
  sender: Address;
  amount: Decimal;
}

export const OFFER_STATUSES = ["Unknown", "Pending", "Confirmed", "Cancelled"];
export const PENDING = 1;

export interface Offer {
  id: Decimal;
  legs: [Leg, Leg];
  bps: [number, number];
  status: number;
}

export interface ConverterPair {
  erc20: Address;
  deposit: Address;
  reserve: Address;
}

export interface Attestation {
  token: Address;
  start: number;
  end: number;
  balance: Decimal;
  reference: string;
  blockNumber: number;
  logIndex: number;
}

export interface BankAccount {
  currency: string;
  iban: string;
  token: Address;
  supply: Decimal | null;
  /** In the order confirmed, which need not be that of their periods. */
  history: Attestation[];
}

export interface Attestations {
  minBalance: Decimal;
  minWindow: Decimal;
  maxWindow: Decimal;
  accounts: BankAccount[];
  /** Registered under the hash of a bank account that neither the token nor any attestation names. */
  unnamed: { key: Hex; token: Address }[];
}

export interface ModuleSet {
  limit: Decimal;
  modules: readonly Address[];
}

export interface ComplianceFactory {
  /** The implementation behind its beacon. */
  code: Address;
  /** By kind of token, what a new compliance contract starts with. */
  defaults: (ModuleSet & { kind: number })[];
  deployed: (ModuleSet & { kind: number; address: Address })[];
}

export interface FrictionlessState extends ContractState, Protocol {
  part: Part;
  owner: Address | null;
  /** The time of the block that was read. */
  now: number;
  fees?: Fee[];
  transfers?: { minRedemption: Decimal; offers: Offer[]; agents: Record<Address, Address[]> };
  converter?: { paused: boolean | null; pairs: ConverterPair[] };
  fx?: { desk: Address };
  attestations?: Attestations;
  compliance?: ModuleSet;
  module?: { permissions: Address; factory?: Address };
  /** Of either factory. */
  treasuryManager?: Address;
  complianceFactory?: ComplianceFactory;
}

export function holdersOf({ participants }: Protocol, type: number): Address[] {
  return (participants ?? []).filter(({ types }) => types.includes(type)).map(({ wallet }) => wallet);
}

/** The one whose period ends last. */
export function latestOf({ history }: BankAccount): Attestation | undefined {
  return history.reduce<Attestation | undefined>(
    (latest, each) => (latest && latest.end > each.end ? latest : each),
    undefined,
  );
}

/** Stale once a single report could no longer cover the time since the last. */
export function isStale({ now, attestations }: FrictionlessState, latest: Attestation): boolean {
  return now - latest.end > Number(attestations?.maxWindow);
}

export function feeOn(state: FrictionlessState, token: Address, against: Address): Fee | undefined {
  return state.fees?.find(({ pair }) => pair?.[0] === token && pair[1] === against);
}
