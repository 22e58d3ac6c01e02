import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";

export interface Part {
  address: Address;
  /** Null when it does not say. */
  owner: Address | null;
}

export interface AgentPart extends Part {
  agents: Address[];
}

export interface TokenPart extends AgentPart {
  paused: boolean;
  /** Accounts that are frozen whole, or have an amount frozen. */
  freezes: { account: Address; whole: boolean; amount: Decimal }[];
}

export interface Investor {
  wallet: Address;
  identity: Address;
  country: number;
  /** Null when the registry's own check reverts, which blocks transfers to the wallet too. */
  verified: boolean | null;
  /** Present when it is verified although no trusted issuer accepts its claims on these required topics. */
  unvouched?: Decimal[];
}

export interface RegistryPart extends AgentPart {
  investors: Investor[];
}

export interface StoragePart extends AgentPart {
  registries: Address[];
}

export interface Issuer {
  address: Address;
  topics: Decimal[];
  /** Hashes of the keys that may sign its claims. */
  signingKeys: Hex[];
}

export interface IssuersPart extends Part {
  issuers: Issuer[];
}

export interface TopicsPart extends Part {
  topics: Decimal[];
}

export interface CompliancePart extends Part {
  token: Address;
  /** `name` is what the module calls itself. */
  modules: { address: Address; name: string | null }[];
}

export interface Claim {
  id: Hex;
  topic: Decimal;
  issuer: Address;
  signature: Hex;
  data: Hex;
  /** What its issuer says now. */
  valid: boolean;
}

/** An ONCHAINID: an investor's identity, or a claim issuer. */
export interface IdentityPart {
  address: Address;
  keys: { key: Hex; purpose: number }[];
  claims: Claim[];
  isIssuer: boolean;
}

export interface Suite {
  token?: TokenPart;
  registry?: RegistryPart;
  storage?: StoragePart;
  issuers?: IssuersPart;
  topics?: TopicsPart;
  compliance?: CompliancePart;
  identity?: IdentityPart;
}

export type PartName = keyof Suite;

/** The contract itself is `part`. A token or registry also carries the contracts that it relies on. */
export interface Erc3643State extends Suite {
  address: Address;
  part: PartName;
  /** For a T-REX proxy: the contract that chooses its code, and that one's owner. */
  upgrader: Part | null;
}

export const PART_TITLES: Record<PartName, string> = {
  token: "token",
  registry: "identity registry",
  storage: "identity storage",
  issuers: "trusted issuers registry",
  topics: "claim topics registry",
  compliance: "compliance",
  identity: "identity",
};

export const AGENT_PARTS = ["token", "registry", "storage"] as const;
export type AgentPartName = (typeof AGENT_PARTS)[number];

export const KEY_PURPOSES: Record<number, string> = { 1: "management", 2: "action", 3: "claim" };
