import { hasOwnerOrDelegateSignature, type StoredProposal } from "@/lib/store/proposals";
import { endorsementCheck } from "../endorsement";
import type { LiveSafe } from "../settlement";
import { delegatesOf } from "./delegates";

/** `endorsementCheck` for stored proposals. An on-chain `approveHash` also counts. */
export function storedEndorsementCheck(safe: LiveSafe): (stored: StoredProposal) => Promise<boolean> {
  const isBacked = endorsementCheck(safe.info, async (account) =>
    (await delegatesOf(safe.info)).some(({ delegate }) => delegate === account),
  );
  return async (stored) =>
    (hasOwnerOrDelegateSignature(stored) && (await isBacked(stored))) ||
    (await safe.withApprovals(stored.safeTxHash, stored.transaction.nonce, [])).length > 0;
}
