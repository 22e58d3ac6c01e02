import { type Hex, numberToHex } from "viem";
import type { CallResult } from "@/lib/chain/view";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { PlannedTransaction, StorageOverride } from "@/lib/simulation/simulate";
import { safeHashes } from "./hash";
import { NONCE_SLOT } from "./slots";
import { approvalSignature, approvedHashSlot, encodeExecTransaction } from "./transaction";
import type { SafeInfo } from "./types";

/** A transaction to simulate, and the storage that it needs. */
export interface Execution {
  transaction: PlannedTransaction;
  storage: StorageOverride[];
}

const word = (value: bigint): Hex => numberToHex(value, { size: 32 });

/**
 * The Safe's real execTransaction, with just enough approvals set by state override, so that its guard and
 * threshold still apply.
 */
export function approvedExecution(
  safe: SafeInfo,
  transaction: SafeTransaction,
  safeTxHash: Hex = safeHashes(safe, transaction).safeTx,
): Execution {
  const signers = safe.owners.slice(0, safe.threshold);
  const { address } = safe;
  const data = encodeExecTransaction(transaction, signers.map(approvalSignature));
  return {
    transaction: { from: signers[0] ?? address, to: address, data },
    storage: [
      ...signers.map((owner) => ({ address, slot: approvedHashSlot(owner, safeTxHash), value: word(1n) })),
      { address, slot: NONCE_SLOT, value: word(BigInt(transaction.nonce)) },
    ],
  };
}

/** Every release's `execTransaction` returns whether its call succeeded. */
export function returnedTrue({ ok, data }: CallResult): boolean {
  return ok && data === word(1n);
}
