import type { Address, Hex } from "viem";

export interface GovernorRequest {
  candidate: Address;
  removes: boolean;
  voters: Address[];
}

/** The votes that change a governor. No getter gives it, so the history sets bounds. */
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
