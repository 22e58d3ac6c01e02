import { type Address, type Hex, keccak256, stringToBytes } from "viem";
import { type AccessControlState, DEFAULT_ADMIN_ROLE, findRole } from "../access-control";

/** A role's `members` are those who were granted it. Default admins may hold it besides. */
export interface CmtatState extends AccessControlState {
  /** Read from `hasRole`, not inferred from the version. False when there is no admin to test it with. */
  adminHoldsAll: boolean;
  /** The roles that this variant has a getter for. */
  declared: Hex[];
  /** Can veto grants and revocations. The zero address until it is set; null in versions that have none. */
  engine: Address | null;
  /** Revoked from an account that has been a default admin ever since. */
  idleRevocations: { role: Hex; account: Address }[];
}

export const GATES: Record<string, string> = {
  MINTER_ROLE: "mints",
  BURNER_ROLE: "burns any holder's tokens",
  BURNER_FROM_ROLE: "burns against an allowance",
  BURNER_SELF_ROLE: "burns its own tokens",
  PAUSER_ROLE: "pauses and unpauses",
  ENFORCER_ROLE: "freezes addresses",
  ERC20ENFORCER_ROLE: "freezes part of a balance",
  ALLOWLIST_ROLE: "keeps the allowlist",
  CROSS_CHAIN_ROLE: "mints and burns for a bridge",
  SNAPSHOOTER_ROLE: "manages snapshots",
  DOCUMENT_ROLE: "manages documents",
  EXTRA_INFORMATION_ROLE: "sets the token's metadata",
  DEBT_ROLE: "sets debt data",
  DEBT_CREDIT_EVENT_ROLE: "records credit events",
  DEBT_ENGINE_ROLE: "manages the debt engine",
  PROXY_UPGRADE_ROLE: "upgrades the token",
};

export const roleId = (name: string): Hex => keccak256(stringToBytes(name));

export const adminsOf = (state: CmtatState): Address[] => findRole(state, DEFAULT_ADMIN_ROLE)?.members ?? [];

/** Those who hold the role whether or not it was granted to them. */
export function impliedHolders(state: CmtatState, id: Hex): Address[] {
  return state.adminHoldsAll && id !== DEFAULT_ADMIN_ROLE ? adminsOf(state) : [];
}

export function holdersOf(state: CmtatState, id: Hex): Address[] {
  return [...new Set([...(findRole(state, id)?.members ?? []), ...impliedHolders(state, id)])];
}
