import { type Address, concat, type Hex, keccak256, pad, stringToHex, toHex } from "viem";
import type { Decimal } from "@/lib/model/call";

export interface RoleIds {
  admin: Hex;
  nominee: Hex;
}

function rolesOf(subject: Hex, tag: string): RoleIds {
  const id = (text: string): Hex => keccak256(concat([subject, stringToHex(text, { size: 32 })]));
  return { admin: id(tag), nominee: id(`Proposed_${tag}`) };
}

export const policyRoles = (id: Decimal): RoleIds => rolesOf(toHex(BigInt(id), { size: 32 }), "Policy_Admin");
export const contractRoles = (contract: Address): RoleIds => rolesOf(pad(contract), "Calling_Contract_Admin");
/** The engine uses the calling contracts' tag here too. */
export const oracleRoles = (oracle: Address, selector: Hex): RoleIds =>
  rolesOf(concat([pad(oracle), pad(selector, { dir: "right" })]), "Calling_Contract_Admin");
