import type { Address } from "viem";
import type { Confirmation } from "@/lib/model/safe-records";
import type { SafeInfo } from "./types";

interface Endorsers {
  confirmations: readonly Pick<Confirmation, "owner">[];
  /** Null when nobody has proved that they proposed it. */
  proposer: Address | null;
  delegate?: Address | null;
}

/**
 * Tells whether a current owner, or a current delegate of one, has signed or proposed a proposal. Any other
 * proposal is left out of the queue, so that removing an owner or a delegate also removes what it proposed.
 */
export function endorsementCheck(
  { owners }: SafeInfo,
  isDelegate: (account: Address) => Promise<boolean>,
): (proposal: Endorsers) => Promise<boolean> {
  const asked = new Map<Address, Promise<boolean>>();
  return async ({ confirmations, proposer, delegate }) => {
    if (confirmations.some(({ owner }) => owners.includes(owner))) return true;
    const sender = delegate ?? proposer;
    if (!sender) return false;
    if (owners.includes(sender)) return true;
    const answer = asked.get(sender) ?? isDelegate(sender);
    asked.set(sender, answer);
    return answer;
  };
}
