import { type Hex, hexToString, stringToHex } from "viem";
import { type Phrase, role } from "@/lib/model/sentence";

const NAME = /^[!-~]([ -~]{0,30}[!-~])?$/;

/** The name in a right-padded ASCII id. Undefined if encoding that name would give another id. */
export function textOfRole(id: Hex): string | undefined {
  const text = hexToString(id).replace(/\0+$/, "");
  return NAME.test(text) && !/^0x/i.test(text) ? text : undefined;
}

export const textRole = (id: Hex): Phrase => role(id, textOfRole(id));

export function parseTextRole(text: string): Hex {
  if (/^0x[0-9a-f]{64}$/i.test(text)) return text.toLowerCase() as Hex;
  if (/^0x/i.test(text)) throw new Error("A role id is 0x followed by 64 hex digits.");
  if (!NAME.test(text)) throw new Error("A role's name is 1 to 32 plain ASCII characters.");
  return stringToHex(text, { size: 32 });
}
