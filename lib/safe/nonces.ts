import type { Decimal } from "@/lib/model/call";
import type { Proposal, SafeInfo } from "./types";

/** The lowest unspent nonce that no proposal has. One past the highest would leave it waiting behind a gap. */
export function firstFreeNonce(safe: Pick<SafeInfo, "nonce">, proposals: readonly Proposal[]): Decimal {
  const taken = new Set(proposals.map(({ transaction }) => BigInt(transaction.nonce)));
  let nonce = BigInt(safe.nonce);
  while (taken.has(nonce)) nonce++;
  return nonce.toString();
}
