import { type Hex, zeroHash } from "viem";
import { keyFor } from "@/lib/kernel/section-values";
import { type Phrase, role } from "@/lib/model/sentence";

/** Words with single spaces between them: anything looser would let two keys look alike. */
const KEY_NAME = /^(?!0x)[!-~]+( [!-~]+)*$/i;

/** The text that a role or allowance key spells, if it is right-padded ASCII. */
export function keyName(key: string): string | undefined {
  const bytes =
    key
      .slice(2)
      .replace(/(00)+$/, "")
      .match(/../g) ?? [];
  const name = String.fromCharCode(...bytes.map((byte) => Number.parseInt(byte, 16)));
  return KEY_NAME.test(name) ? name : undefined;
}

export function keyPhrase(key: string): Phrase {
  return role(key, keyName(key));
}

/** The shortest text that `parseKey` turns back into the key. */
export function keyText(key: Hex): string {
  return keyName(key) ?? key;
}

export const keyInFile = (key: Hex): string => keyFor(keyText(key), key, parseKey);

export function parseKey(text: string): Hex {
  if (text === "") throw new Error("Enter a name.");
  if (text.toLowerCase() === zeroHash) throw new Error("The zero key is reserved.");
  if (/^0x[0-9a-f]{64}$/i.test(text)) return text.toLowerCase() as Hex;
  if (!KEY_NAME.test(text) || text.length > 32)
    throw new Error("Use up to 32 plain letters, digits or signs, or 0x followed by 64 hex digits.");
  const digits = [...text].map((character) => character.charCodeAt(0).toString(16)).join("");
  return `0x${digits.padEnd(64, "0")}`;
}
