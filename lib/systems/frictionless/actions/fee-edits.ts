import type { Address } from "viem";
import { z } from "zod";
import { addressSchema, uintSchema } from "@/lib/model/schemas";
import { type FrictionlessState, feeOn } from "../state";
import { WHOLE_IN_BPS } from "../words";

const MOST_PAIRS = 100;

const sideSchema = z.object({ fee: z.string(), recipient: z.string(), limit: z.string() });
const editsSchema = z
  .array(
    z.object({ tokens: z.tuple([addressSchema, addressSchema]), sides: z.array(sideSchema).min(1).max(2) }),
  )
  .max(MOST_PAIRS);

/** One pair's fees as typed: a side for each token, or a single one for a conversion. The form's value is a JSON list of them. */
export type PairEdit = z.output<typeof editsSchema>[number];
export type SideEdit = PairEdit["sides"][number];

export interface Side {
  tokenAddr: Address;
  feeAbsoluteLimit: bigint;
  feeInfo: { feeInBps: bigint; feeRecipientAddr: Address };
}

export function editsIn(text: string): PairEdit[] | undefined {
  try {
    return editsSchema.safeParse(JSON.parse(text || "[]")).data;
  } catch {
    return undefined;
  }
}

export const pairId = (tokens: readonly Address[]): string => tokens.toSorted().join();

/** Basis points, or per cent with its sign. */
export function parseBps(text: string): number {
  const typed = text.trim().toLowerCase();
  const percent = /^(\d{0,3})(?:[.,](\d{1,2}))?\s*%$/.exec(typed);
  const points = /^(\d{1,5})\s*(bps?)?$/.exec(typed)?.[1];
  const [, whole = "", fraction = ""] = percent ?? [];
  if (!points && whole + fraction === "")
    throw new Error("Enter whole basis points, such as 25, or per cent with its sign, such as 0.25%.");
  const bps = Number(points ?? whole + fraction.padEnd(2, "0"));
  if (bps > WHOLE_IN_BPS) throw new Error("A fee is at most 10,000 bps, which is 100%.");
  return bps;
}

export function parseRecipient(text: string): Address {
  const { data, error } = addressSchema.safeParse(text);
  if (!data)
    throw new Error(
      text.trim() === "" ? "A recipient is needed, even for a fee of 0." : error.issues[0]?.message,
    );
  if (BigInt(data) === 0n) throw new Error("The zero address cannot receive fees.");
  return data;
}

export function parseLimit(text: string): bigint {
  const digits = uintSchema.safeParse(text).data;
  if (digits === undefined)
    throw new Error("Enter the absolute limit. The contract has no getter for the current one.");
  return BigInt(digits);
}

/** A pair as the chain has it. */
export function presentEdit(state: FrictionlessState, tokens: [Address, Address]): PairEdit {
  const [first, second] = tokens;
  const fees = [feeOn(state, first, second), ...(state.converter ? [] : [feeOn(state, second, first)])];
  const fallback = fees.find((fee) => fee)?.recipient ?? "";
  return {
    tokens,
    sides: fees.map((fee) => ({
      fee: String(fee?.bps ?? 0),
      recipient: state.fx?.desk ?? fee?.recipient ?? fallback,
      limit: "",
    })),
  };
}

export function presentEdits(state: FrictionlessState): PairEdit[] {
  const pairs =
    state.converter?.pairs.map(({ erc20, deposit }): [Address, Address] => [erc20, deposit]) ??
    (state.fees ?? []).flatMap(({ pair }) => (pair ? [pair] : []));
  const byId = new Map<string, [Address, Address]>();
  for (const pair of pairs) if (!byId.has(pairId(pair))) byId.set(pairId(pair), pair);
  return [...byId.values()].map((pair) => presentEdit(state, pair));
}

export interface PairFees {
  tokens: [Address, Address];
  sides: Side[];
}

/** Throws on the first invalid value. */
export function parseFeeEdits(state: FrictionlessState, text: string): PairFees[] {
  const edits = editsIn(text);
  if (!edits || edits.some(({ sides }) => sides.length !== (state.converter ? 1 : 2)))
    throw new Error(`These are not the fees of up to ${MOST_PAIRS} pairs.`);
  if (new Set(edits.map(({ tokens }) => pairId(tokens))).size < edits.length)
    throw new Error("A pair is listed twice.");
  return edits.map(({ tokens, sides }) => {
    if (tokens[0] === tokens[1]) throw new Error("A pair needs two different tokens.");
    return {
      tokens,
      sides: sides.map(({ fee, recipient, limit }, index) => ({
        tokenAddr: tokens[index] as Address,
        feeInfo: {
          feeInBps: BigInt(parseBps(fee)),
          feeRecipientAddr: state.fx?.desk ?? parseRecipient(recipient),
        },
        feeAbsoluteLimit: state.fx ? parseLimit(limit) : 0n,
      })),
    };
  });
}
