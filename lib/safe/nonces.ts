import type { Decimal } from "@/lib/model/call";
import type { Proposal, SafeInfo } from "./types";

/**
 * The lowest unused nonce that no proposal has. Taking the highest plus one could leave the proposal stuck
 * behind a gap.
 */
export function firstFreeNonce(safe: Pick<SafeInfo, "nonce">, proposals: readonly Proposal[]): Decimal {
  const taken = new Set(proposals.map(({ transaction }) => BigInt(transaction.nonce)));
  let nonce = BigInt(safe.nonce);
  while (taken.has(nonce)) nonce++;
  return nonce.toString();
}
