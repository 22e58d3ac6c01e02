import { isVouchedFor, type StoredProposal } from "@/lib/store/proposals";
import { backingCheck } from "../backing";
import type { LiveSafe } from "../settlement";
import { delegatesOf } from "./delegates";

/** `backingCheck` for stored proposals. An approval on chain backs one too. */
export function storedBackingCheck(safe: LiveSafe): (stored: StoredProposal) => Promise<boolean> {
  const isBacked = backingCheck(safe.info, async (account) =>
    (await delegatesOf(safe.info)).some(({ delegate }) => delegate === account),
  );
  return async (stored) =>
    (isVouchedFor(stored) && (await isBacked(stored))) ||
    (await safe.withApprovals(stored.safeTxHash, stored.transaction.nonce, [])).length > 0;
}
