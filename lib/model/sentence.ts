import type { Address, Hex } from "viem";
import type { Decimal } from "./call";

/** A part of a sentence. Names are looked up when it is shown, so the raw value always travels with it. */
export type Phrase =
  | string
  | { account: Address }
  | { role: string; name?: string }
  | { target: Address; selector: Hex }
  | { amount: Decimal; token: Address | "native" }
  | { time: number }
  | { code: string }
  | { quote: string };

export type Sentence = Phrase[];

/** say`${account(owner)} is the owner`. Put text from users or the chain in `quote`, never inline. */
export function say(strings: TemplateStringsArray, ...parts: (Phrase | Sentence | number)[]): Sentence {
  const sentence: Sentence = [];
  for (let index = 0; index < strings.length; index++) {
    const text = strings[index] as string;
    const part = parts[index] ?? "";
    if (text !== "") sentence.push(text);
    if (Array.isArray(part)) {
      for (const phrase of part) if (phrase !== "") sentence.push(phrase);
    } else if (part !== "") sentence.push(typeof part === "number" ? String(part) : part);
  }
  // Copying drops the array's spare capacity, which would triple a sentence's memory.
  return sentence.slice();
}

export const account = (address: Address): Phrase => ({ account: address });
/** Give `name` when the id itself spells it. A hashed role is named by lookup. */
export const role = (id: string, name?: string): Phrase => (name ? { role: id, name } : { role: id });
export const functionOf = (target: Address, selector: Hex): Phrase => ({ target, selector });
export const amount = (units: bigint | Decimal, token: Address | "native"): Phrase => ({
  amount: String(units),
  token,
});
export const time = (unixSeconds: number): Phrase => ({ time: unixSeconds });
export const code = (text: string | bigint): Phrase => ({ code: String(text) });
export const quote = (text: string): Phrase => ({ quote: text });

/** One of Ambit's own plain messages as a sentence, so that its addresses can be named. */
export function withAccounts(text: string): Sentence {
  return text
    .split(/\b(0x[0-9a-fA-F]{40})\b/)
    .map((piece, index) => (index % 2 === 0 ? piece : account(piece as Address)));
}

/** "a, b and c". */
export function listOf(items: (Phrase | Sentence)[], conjunction: "and" | "or" = "and"): Sentence {
  return items.flatMap((item, index): Sentence => {
    const separator = index === items.length - 1 ? ` ${conjunction} ` : ", ";
    return index === 0 ? say`${item}` : say`${separator}${item}`;
  });
}

export function joined(items: Sentence[], separator: string = ", "): Sentence {
  return items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}
