import type { Address, Hex } from "viem";

export interface GovernorRequest {
  candidate: Address;
  removes: boolean;
  voters: Address[];
}

/** The votes needed to add or remove a governor. No getter returns it, so the history gives bounds. */
export interface Threshold {
  least: number;
  most: number;
}

export interface RoleManagerState {
  address: Address;
  governorRole: Hex;
  adminRole: Hex | null;
  roles: { id: Hex; members: Address[] }[];
  /** Null in the version that has no voting. */
  voting: { requests: GovernorRequest[]; threshold: Threshold | null } | null;
}

export function membersOf({ roles }: RoleManagerState, id: string | undefined): Address[] {
  return roles.find((role) => role.id === id)?.members ?? [];
}

export const governorsOf = (state: RoleManagerState): Address[] => membersOf(state, state.governorRole);

export function thresholdText(threshold: Threshold | null): string {
  if (!threshold) return "an unknown number of";
  return threshold.least === threshold.most
    ? String(threshold.least)
    : `between ${threshold.least} and ${threshold.most}`;
}
