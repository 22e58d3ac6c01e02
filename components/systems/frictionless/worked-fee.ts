import type { Address } from "viem";
import { amount, type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { feeOf } from "@/lib/systems/frictionless/words";

const EXAMPLE = 100_000n;

/** The fee on a round amount of the token, before any absolute limit. */
export function workedFee(bps: number, token: Address, names: Names): Sentence {
  const units = EXAMPLE * 10n ** BigInt(names.tokens[token]?.decimals ?? 0);
  return say`${amount(feeOf(units, bps), token)} on ${amount(units, token)}`;
}
