import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { PolicyContent } from "./policy/content";

/** The holder of an admin role, and its nominees. */
export interface AdminHolders {
  admin: Address | null;
  /** Each may take the role at any time. Only the nominee can end a nomination. */
  nominees: Address[];
  /** Those nominated before the present admin took the role. */
  staleNominees: Address[];
}

export interface Policy extends PolicyContent, AdminHolders {
  cemented: boolean;
  /** It exists only in a simulation, so another account may yet take its id. */
  isPredicted: boolean;
  subscribers: Address[];
  /** The addresses of its foreign calls at which there is no contract. */
  emptyOracles: Address[];
}

export interface CallingContract extends AdminHolders {
  address: Address;
  /** Whose subscription the engine checks: the latest admin, even after renouncing. */
  checkedAdmin: Address | null;
  /** In the order in which they run. */
  policyIds: Decimal[];
  /** The engine address that the contract's getter returns. Null when it has no such getter. */
  asks: Address | null;
  /** Null when it is no fungible token. */
  decimals: number | null;
}

/** A function of an oracle that has, or had, a foreign-call admin. */
export interface OracleFunction extends AdminHolders {
  address: Address;
  selector: Hex;
  restricted: boolean;
  /** The list as the engine shows it. */
  listed: Address[];
  /** The accounts that the engine really permits, which can differ from its list. */
  allowed: Address[];
}

export interface ForteState {
  address: Address;
  /** The highest id that the engine has given out. */
  lastPolicyId: Decimal;
  /** In order of id, without deleted ones. */
  policies: Policy[];
  contracts: CallingContract[];
  oracles: OracleFunction[];
  /** False when events are missing, so that counters and lists may be short. */
  hasFullHistory: boolean;
}

export interface UnsupportedState {
  address: Address;
  /** As the engine reports it. Null when it reports none. */
  unsupportedVersion: string | null;
}

/** A calling contract: one that checks its calls with an engine. */
export interface ClientState {
  address: Address;
  engine: Address;
  engineKind: "none" | "no-code" | "unrecognised" | "unsupported" | "supported";
  /** A supported engine, narrowed to this contract and its policies. */
  governance: ForteState | null;
  /** Mined policies of its calling-contract admin that hold nothing and were never applied. */
  emptyPolicies: { id: Decimal; name: string }[];
  /** The engine's highest id, apart from those that only a simulation has given out. */
  lastMinedPolicyId: Decimal;
  owner: Address | null;
  /** Those of its owner and role holders who may change its engine. */
  controllers: Address[];
  anyoneControls: boolean;
}

export type AnyForteState = ForteState | UnsupportedState | ClientState;

export const isEngine = (state: AnyForteState): state is ForteState => "policies" in state;
export const isClient = (state: AnyForteState): state is ClientState => "engineKind" in state;

export function findPolicy(state: ForteState, id: string | undefined): Policy | undefined {
  return state.policies.find((policy) => policy.id === id);
}

export function isBlank({ lastIds, functions }: PolicyContent): boolean {
  return functions.length + lastIds.rule + lastIds.tracker + lastIds.foreignCall === 0;
}

export function findContract(state: ForteState, address: string | undefined): CallingContract | undefined {
  const wanted = address?.trim().toLowerCase();
  return state.contracts.find((contract) => contract.address.toLowerCase() === wanted);
}

export function contractsUnder(state: ForteState, id: Decimal): CallingContract[] {
  return state.contracts.filter(({ policyIds }) => policyIds.includes(id));
}

export function oracleKey({ address, selector }: { address: Address; selector: Hex }): string {
  return `${address}.${selector}`;
}

export function findOracle(state: ForteState, key: string | undefined): OracleFunction | undefined {
  return state.oracles.find((oracle) => oracleKey(oracle) === key);
}
