import { type Address, type Hex, zeroHash } from "viem";

export const DEFAULT_ADMIN_ROLE: Hex = zeroHash;

export interface AccessRole {
  id: Hex;
  /** The role whose members grant and revoke this one. */
  admin: Hex;
  members: Address[];
}

/** AccessControlDefaultAdminRules: one default admin, replaced in two steps with a delay between them. */
export interface AdminRules {
  admin: Address;
  delay: number;
  /** `to` is the zero address when the admin has begun to renounce. */
  transfer: { to: Address; from: number } | null;
  delayChange: { to: number; from: number } | null;
}

export interface AccessControlState {
  address: Address;
  /** The time of the read, in Unix seconds. */
  now: number;
  /** The default admin role first, then in order of first appearance. */
  roles: AccessRole[];
  adminRules: AdminRules | null;
}

export function findRole(state: AccessControlState, id: string | undefined): AccessRole | undefined {
  return state.roles.find((role) => role.id === id);
}
