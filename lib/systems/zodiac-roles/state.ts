import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { ModifierState } from "../shared/zodiac/modifier";
import type { ExecutionOptions, RoleOf, TargetOf } from "../shared/zodiac/roles";
import type { FlatCondition } from "./conditions/model";

export { type ExecutionOptions, mayDelegatecall, maySend, NO_SELECTOR } from "../shared/zodiac/roles";

export interface FunctionPermission {
  selector: Hex;
  options: ExecutionOptions;
  /** Null when any arguments are allowed. */
  conditions: FlatCondition[] | null;
}

export type Target = TargetOf<FunctionPermission>;
export type Role = RoleOf<Hex, FunctionPermission>;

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

export interface RolesState extends ModifierState {
  /** False when `roles` may lack members or permissions. */
  hasFullHistory: boolean;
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

export function executionOptions(send: boolean, delegatecall: boolean): ExecutionOptions {
  return (send ? 1 : 0) | (delegatecall ? 2 : 0);
}
