import { type Hex, keccak256, stringToBytes } from "viem";
import { uintSchema } from "@/lib/model/schemas";
import { parseTextRole } from "../shared/text-role";
import { type FractionState, PLATFORM, type ScopedRole } from "./state";

export const ROLE_HELP =
  "A 32-byte id, or a name that this platform already uses. For a new name write hash:NAME or text:NAME.";

export function knownRoles({ roles, handlers, reserved }: FractionState): Hex[] {
  return [...new Set([...roles, ...handlers, ...reserved].map(({ id }) => id))];
}

/** How the platform turns names into ids is not documented, so a bare name must match a role that is in use. */
export function parseRole(text: string, known: readonly Hex[]): Hex {
  const [, scheme = "", name = ""] = /^(?:(hash|text):)?(.*)$/is.exec(text) ?? [];
  if (name === "") throw new Error("Enter a role.");
  const hashed = keccak256(stringToBytes(name));
  if (scheme.toLowerCase() === "hash") return hashed;
  if (scheme !== "" || /^0x/i.test(name)) return parseTextRole(name);
  const matches = [hashed, ...(/^[ -~]{1,32}$/.test(name) ? [parseTextRole(name)] : [])].filter((id) =>
    known.includes(id),
  );
  if (matches.length === 1 && matches[0]) return matches[0];
  throw new Error(
    `${matches.length === 0 ? "No role in use has" : "Two roles have"} this name. Write hash: or text: before it, or give the id.`,
  );
}

export function parseCampaign(text: string): string {
  if (text === "") return PLATFORM;
  const id = uintSchema.safeParse(text).data;
  if (id === undefined || BigInt(id) === 0n)
    throw new Error("A campaign's id is a whole number from 1. Leave it empty for the platform.");
  return String(BigInt(id));
}

/** `ROLE` for the platform, or `ROLE@3` for campaign 3. */
export function parseScopedRole(text: string, known: readonly Hex[]): ScopedRole {
  const [, role = "", campaign = ""] = /^(.*?)(?:@(\d+))?$/s.exec(text) ?? [];
  return { id: parseRole(role, known), campaign: parseCampaign(campaign) };
}
