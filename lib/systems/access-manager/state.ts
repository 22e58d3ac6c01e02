import type { Address, Hex } from "viem";
import type { Call, Decimal } from "@/lib/model/call";

export const ADMIN_ROLE: Decimal = "0";
/** Every account holds it. */
export const PUBLIC_ROLE: Decimal = String(2n ** 64n - 1n);

export interface Delay {
  seconds: number;
  /** A change that takes effect by itself, at the Unix time `from`. */
  next?: { seconds: number; from: number };
}

export interface Member {
  account: Address;
  /** Present while the role's grant delay runs: the Unix time at which the role starts to work. */
  startsAt?: number;
  /** How long each of its calls must be scheduled ahead. */
  delay: Delay;
}

export interface Role {
  id: Decimal;
  /** Text that an admin chose. Two roles may have the same. */
  label?: string;
  admin: Decimal;
  guardian: Decimal;
  grantDelay: Delay;
  members: Member[];
}

export interface Target {
  address: Address;
  /** It names this manager as its authority. Otherwise its roles apply only to calls made through the manager. */
  isManaged: boolean;
  closed: boolean;
  adminDelay: Delay;
  /** Those that need another role than ADMIN_ROLE, which is the default. */
  functions: { selector: Hex; role: Decimal }[];
}

export interface Operation {
  id: Hex;
  caller: Address;
  call: Call;
  /** Unix seconds. */
  readyAt: number;
}

export interface ManagerState {
  address: Address;
  /** The time of the read, in Unix seconds. */
  now: number;
  /** Seconds for which a ready operation can be executed. */
  expiration: number;
  /** The least seconds before a new grant delay or admin delay takes effect. */
  minSetback: number;
  /** By id. PUBLIC_ROLE is not among them. */
  roles: Role[];
  targets: Target[];
  /** Neither executed, cancelled nor expired, oldest first. */
  operations: Operation[];
}

/** A role that was never configured has the contract's defaults. */
export function roleIn({ roles }: Pick<ManagerState, "roles">, id: Decimal): Role {
  const unused = { id, admin: ADMIN_ROLE, guardian: ADMIN_ROLE, grantDelay: { seconds: 0 }, members: [] };
  return roles.find((role) => role.id === id) ?? unused;
}

export function targetIn({ targets }: ManagerState, address: Address): Target | undefined {
  return targets.find((target) => target.address === address);
}

export function functionRole(state: ManagerState, target: Address, selector: Hex): Decimal {
  return targetIn(state, target)?.functions.find((fn) => fn.selector === selector)?.role ?? ADMIN_ROLE;
}

export function activeMembers(state: ManagerState, id: Decimal): Member[] {
  return roleIn(state, id).members.filter(({ startsAt }) => startsAt === undefined);
}
