import type { Address } from "viem";
import { account, amount, code, type Sentence, say, time } from "@/lib/model/sentence";
import { type FeePart, type Leg, TOKEN_KINDS, USER_TYPES } from "./state";

export const WHOLE_IN_BPS = 10_000;

/** The enums of the tokens' data, each in the contract's order. */
export const TERMS = {
  security: ["Coupon", "Strip"],
  schedule: ["Coupon only", "Pro rata"],
  frequency: ["Daily", "Weekly", "Monthly", "Quarterly", "Semi-annually", "Annually", "Single"],
  yieldType: ["Fixed", "Floating"],
  price: ["Under-subscribed", "At par", "At a discount", "At a premium"],
  status: ["Minted", "Purchased", "Matured", "Impaired", "Redeemed"],
  grade: ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "CC", "C", "D", "Unrated"],
};

export const termOf = (terms: string[], index: number): string => terms[index] ?? `unknown (${index})`;
export const userType = (type: number): string => termOf(USER_TYPES, type).toLowerCase();
export const percent = (bps: number | bigint): string => `${Number(bps) / 100}%`;
export const rate = (bps: number | bigint): string => `${bps} bps (${percent(bps)})`;
export const feeOf = (units: bigint, bps: number): bigint => (units * BigInt(bps)) / BigInt(WHOLE_IN_BPS);

/** What a fee is charged on. */
export function direction(part: FeePart, [first, second]: readonly [Address, Address]): Sentence {
  if (part === "converter") return say`conversions between ${account(first)} and ${account(second)}`;
  return say`${account(first)} ${part === "fx" ? "swapped" : "exchanged"} against ${account(second)}`;
}

export function trade([first, second]: readonly [Leg, Leg]): Sentence {
  return say`${amount(first.amount, first.token)} from ${account(first.sender)} for ${amount(second.amount, second.token)} from ${account(second.sender)}`;
}

export function bankAccount({ currency, iban }: { currency: string; iban: string }): Sentence {
  return say`${code(currency)} account ${code(iban)}`;
}

export const period = (start: number | bigint, end: number | bigint): Sentence =>
  say`from ${time(Number(start))} to ${time(Number(end))}`;

export const kindName = (kind: number): string => termOf(TOKEN_KINDS, kind).toLowerCase();
