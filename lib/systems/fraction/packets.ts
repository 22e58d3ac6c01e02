import {
  type Address,
  encodeAbiParameters,
  type Hex,
  maxUint256,
  parseAbiParameters,
  zeroAddress,
} from "viem";
import { parseAmount } from "@/lib/abi/units";
import { addressSchema } from "@/lib/model/schemas";
import { amount, listOf, type Sentence } from "@/lib/model/sentence";
import type { RewardPacket } from "./state";

const MAX_TOKENS = 100;

export function payoutOf(parts: RewardPacket["parts"], packets: bigint): Sentence {
  return listOf(parts.map(({ token, units }) => amount(BigInt(units) * packets, token)));
}

/** Entries such as `0xToken 1.5`, separated by semicolons or lines. */
export function parsePacketEntries(text: string): { token: Address; typed: string }[] {
  const entries = text
    .split(/[;\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  if (entries.length === 0 || entries.length > MAX_TOKENS)
    throw new Error(`A packet has 1 to ${MAX_TOKENS} tokens.`);
  return entries.map((entry, index) => {
    const [, address = "", typed = ""] = /^([^\s,:]*)[\s,:]*(.*)$/s.exec(entry) ?? [];
    const token = addressSchema.safeParse(address);
    if (!token.success) throw new Error(`Token ${index + 1}: ${token.error.issues[0]?.message}`);
    if (token.data === zeroAddress)
      throw new Error(`Token ${index + 1}: The contract refuses the zero address.`);
    return { token: token.data, typed };
  });
}

/** Amounts are in whole tokens, so every token's decimals must be known. */
export function packetParts(
  text: string,
  decimalsOf: (token: Address) => number | undefined,
): RewardPacket["parts"] {
  return parsePacketEntries(text).map(({ token, typed }, index) => {
    try {
      const decimals = decimalsOf(token);
      if (decimals === undefined) throw new Error("It does not answer as an ERC-20 token on this chain.");
      const units = parseAmount(typed, decimals);
      if (units === "0" || BigInt(units) > maxUint256)
        throw new Error("The amount must be above zero, and fit 256 bits.");
      return { token, units };
    } catch (error) {
      throw new Error(`Token ${index + 1}: ${(error as Error).message}`);
    }
  });
}

/** The data of the reward setter, which travels inside the call that creates a campaign. */
export function encodePacket(parts: RewardPacket["parts"]): Hex {
  return encodeAbiParameters(parseAbiParameters("address[], uint256[]"), [
    parts.map(({ token }) => token),
    parts.map(({ units }) => BigInt(units)),
  ]);
}
