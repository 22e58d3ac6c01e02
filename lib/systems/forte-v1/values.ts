import { formatUnits, type Hex, maxUint256, parseUnits, zeroHash } from "viem";
import { account, amount, code, type Phrase, quote, type Sentence, say } from "@/lib/model/sentence";
import { parseTextRole, textOfRole } from "../shared/text-role";
import type { Fee, HandlerState } from "./state";

export const MAX_TAGS = 10;

export const percent = (bps: number): string => `${formatUnits(BigInt(bps), 2)}%`;

/** A percentage as basis points, from `least` to `most` of them and never 0. */
export function parsePercent(text: string, least: number, most: number): number {
  const digits = /^(-?\d{1,6}(?:[.,]\d{1,2})?)\s*%?$/.exec(text.replace("−", "-"))?.[1];
  if (!digits) throw new Error("Enter a percentage with at most two decimals, such as 2.5.");
  const bps = Number(parseUnits(digits.replace(",", "."), 2));
  if (bps === 0) throw new Error("The contract refuses 0.");
  if (bps < least || bps > most)
    throw new Error(`The contract accepts ${percent(least)} to ${percent(most)}.`);
  return bps;
}

export const tagText = (tag: Hex): string => textOfRole(tag) ?? tag;

export function tagPhrase(tag: Hex): Phrase {
  const text = textOfRole(tag);
  return text ? quote(text) : code(tag);
}

export function parseTag(text: string): Hex {
  if (text === "" || text === zeroHash) throw new Error("The contract refuses a blank tag.");
  try {
    return parseTextRole(text);
  } catch {
    throw new Error("A tag is 1 to 32 plain ASCII characters, or 0x and 64 hex digits.");
  }
}

export const payers = (tag: Hex): Sentence =>
  tag === zeroHash ? say`all senders` : say`senders tagged ${tagPhrase(tag)}`;

/** Amounts are in base units where the token is not known. */
export const units = (value: string, token: HandlerState["token"] | undefined): Sentence =>
  token ? [amount(value, token)] : say`${code(value)} base units`;

export function feeText(
  { tag, bps, minBalance, maxBalance, sink }: Fee,
  token?: HandlerState["token"],
): Sentence {
  const what =
    bps < 0 ? say`a discount of ${percent(-bps)}` : say`a fee of ${percent(bps)}, paid to ${account(sink)},`;
  const cap = [0n, maxUint256].includes(BigInt(maxBalance))
    ? []
    : say` and below ${units(maxBalance, token)}`;
  const band =
    minBalance === "0" && cap.length === 0
      ? []
      : say` whose balance is above ${units(minBalance, token)}${cap}`;
  return say`${what} for ${payers(tag)}${band}`;
}
