import { type Hex, keccak256, stringToHex } from "viem";
import { type Phrase, role } from "@/lib/model/sentence";

/** `grantRole` always reverts: each role has calls of its own. */
export const GRANTS = {
  APP_ADMIN_ROLE: { one: "addAppAdministrator", many: "addMultipleAppAdministrator" },
  RULE_ADMIN_ROLE: { one: "addRuleAdministrator", many: "addMultipleRuleAdministrator" },
  ACCESS_LEVEL_ADMIN_ROLE: { one: "addAccessLevelAdmin", many: "addMultipleAccessLevelAdmins" },
  RISK_ADMIN_ROLE: { one: "addRiskAdmin", many: "addMultipleRiskAdmin" },
  TREASURY_ACCOUNT: { one: "addTreasuryAccount", many: "addMultipleTreasuryAccounts" },
} as const;
export type GrantedRole = keyof typeof GRANTS;
export const GRANTED_ROLES = Object.keys(GRANTS) as GrantedRole[];

export const ROLE_NAMES = ["SUPER_ADMIN_ROLE", "PROPOSED_SUPER_ADMIN_ROLE", ...GRANTED_ROLES] as const;
export type RoleName = (typeof ROLE_NAMES)[number];

const IDS = Object.fromEntries(ROLE_NAMES.map((name) => [name, keccak256(stringToHex(name))])) as Record<
  RoleName,
  Hex
>;

export const roleId = (name: RoleName): Hex => IDS[name];
export const namedRole = (name: RoleName): Phrase => role(roleId(name), name);
export const roleById = (id: Hex): Phrase =>
  role(
    id,
    ROLE_NAMES.find((name) => roleId(name) === id),
  );
export const isGranted = (name: string | undefined): name is GrantedRole =>
  GRANTED_ROLES.some((each) => each === name);
export const adminOf = (name: GrantedRole): RoleName =>
  name === "APP_ADMIN_ROLE" ? "SUPER_ADMIN_ROLE" : "APP_ADMIN_ROLE";

export function parseRole(text: string): RoleName {
  const spelt = text.toUpperCase().replace(/[\s-]+/g, "_");
  const found = ROLE_NAMES.find((name) =>
    [name, name.replace(/_ROLE$/, ""), roleId(name).toUpperCase()].includes(spelt),
  );
  if (!found) throw new Error(`Expected one of ${GRANTED_ROLES.join(", ")}.`);
  return found;
}
