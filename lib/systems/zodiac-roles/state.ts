import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { FlatCondition } from "./conditions/model";

/** Bit 0 allows sending value, bit 1 allows delegatecall. */
export type ExecutionOptions = number;

export interface FunctionPermission {
  selector: Hex;
  options: ExecutionOptions;
  /** Null when any arguments are allowed. */
  conditions: FlatCondition[] | null;
}

export interface Target {
  address: Address;
  /** `whole`: every call. `scoped`: only `functions`. `none`: nothing, though `functions` stay stored. */
  clearance: "none" | "whole" | "scoped";
  /** For a whole target. */
  options: ExecutionOptions;
  functions: FunctionPermission[];
}

export interface Role {
  key: Hex;
  /** Disabled members too. */
  members: Address[];
  targets: Target[];
}

/** As stored: `balance` leaves out the refills since `timestamp`. */
export interface Allowance {
  key: Hex;
  balance: Decimal;
  refill: Decimal;
  maxRefill: Decimal;
  period: Decimal;
  timestamp: Decimal;
}

export interface Unwrapper {
  to: Address;
  selector: Hex;
  adapter: Address;
}

/** What the chain offers for a new modifier. Null for what it lacks. */
export interface Deployments {
  factory: Address | null;
  mastercopy: Address | null;
  unwrapper: Address | null;
}

export interface RolesState {
  address: Address;
  /** The time of the read, in Unix seconds. */
  now: number;
  /** Null when the modifier is not a clone. */
  mastercopy: Address | null;
  owner: Address;
  avatar: Address;
  target: Address;
  /** Whether `target` lets the modifier act; null when it does not say. */
  attached: boolean | null;
  /** The enabled members, in list order. */
  modules: Address[];
  defaultRoles: Record<Address, Hex>;
  unwrappers: Unwrapper[];
  allowances: Allowance[];
  roles: Role[];
  deployments: Deployments;
}

export function findRole(state: RolesState, key: string | undefined): Role | undefined {
  return state.roles.find((role) => role.key === key);
}

export function findTarget(role: Role | undefined, address: string | undefined): Target | undefined {
  return role?.targets.find((target) => target.address.toLowerCase() === address?.toLowerCase());
}

export const maySend = (options: ExecutionOptions): boolean => (options & 1) !== 0;
export const mayDelegatecall = (options: ExecutionOptions): boolean => (options & 2) !== 0;

export function executionOptions(send: boolean, delegatecall: boolean): ExecutionOptions {
  return (send ? 1 : 0) | (delegatecall ? 2 : 0);
}

/** The selector under which calls without data are looked up. */
export const NO_SELECTOR: Hex = "0x00000000";
