import { type Address, concat, type Hex, keccak256, numberToHex, stringToBytes, zeroHash } from "viem";
import { addressSchema } from "@/lib/model/schemas";
import { COMMON_ROLE_NAMES } from "@/lib/names/built-in";
import { parseTextRole, textOfRole } from "../shared/text-role";
import type { InverterState, Origin, Workflow } from "./state";

const ASSERTER = keccak256(stringToBytes("DATA_ASSERTER"));
const CORE_ROLES = ["OWNER", "MANAGER"];

export const MODULE_ROLE_GETTERS =
  "BOUNTY_ISSUER CLAIMANT VERIFIER PAYMENT_PUSHER CURVE_INTERACTION ASSERTER COVER_MANAGER RISK_MANAGER"
    .split(" ")
    .map((name) => `${name}_ROLE`);

/** Tried on ids that no module's getter explains. */
export const GUESSED_NAMES = [
  ..."BOUNTY_ISSUER CLAIMANT VERIFIER PAYMENT_PUSHER CURVE_USER DATA_ASSERTER".split(" "),
  ...COMMON_ROLE_NAMES.flatMap((name) => [name, name.replace(/_ROLE$/, "")]),
];

/** The 32 bytes that v1's calls take for a role's name. */
export const shortName = (name: string): Hex => (name === "DATA_ASSERTER" ? ASSERTER : parseTextRole(name));
export const nameOf = (short: Hex): string =>
  short === ASSERTER ? "DATA_ASSERTER" : (textOfRole(short) ?? short);

export function numberedNames(isGlobal: boolean): string[] {
  return Array.from({ length: 256 }, (_, index) => (isGlobal && CORE_ROLES[index]) || String(index));
}

export function generateId(generation: Workflow["generation"], { scope, name }: Origin): Hex {
  if (generation === "v1") return keccak256(concat([scope, shortName(name)]));
  const number = CORE_ROLES.includes(name) ? CORE_ROLES.indexOf(name) : Number(/^\d{1,3}$/.exec(name)?.[0]);
  if (!(number <= 255)) throw new Error("Here a role is OWNER, MANAGER or a number from 0 to 255.");
  return keccak256(concat([scope, numberToHex(number, { size: 1 })]));
}

/** An id, DEFAULT_ADMIN_ROLE, or `{module or orchestrator}:{name}`. A number, OWNER or MANAGER after `#` is 2023's. */
export function parseRole(text: string): Hex {
  if (/^0x[0-9a-f]{64}$/i.test(text)) return text.toLowerCase() as Hex;
  if (text.toUpperCase() === "DEFAULT_ADMIN_ROLE") return zeroHash;
  const [, address, separator, name = ""] = /^(0x\w{40})\s*([:#])\s*(.+)$/i.exec(text) ?? [];
  const scope: Address | undefined = addressSchema.safeParse(address ?? "").data;
  if (!scope)
    throw new Error(
      "A name alone is no role here. Write the module's address, a colon and the name, or the 32-byte id.",
    );
  return generateId(separator === "#" ? "2023" : "v1", { scope, name });
}

/** Text that `parseRole` reads back, by id. */
export function roleTexts({ roles, generation }: InverterState): Record<string, string> {
  const separator = generation === "v1" ? ":" : "#";
  const named = roles.flatMap(({ id, origin }) =>
    origin ? [[id, origin.scope + separator + origin.name]] : [],
  );
  return { ...Object.fromEntries(named), [zeroHash]: "DEFAULT_ADMIN_ROLE" };
}
