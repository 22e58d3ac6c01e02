import { type Hex, numberToHex, zeroAddress } from "viem";
import { addressInSlot } from "@/lib/chain/slots";
import type { ChainView } from "@/lib/chain/view";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { account, say } from "@/lib/model/sentence";
import { GUARD_SLOT } from "@/lib/safe/slots";
import type { SafeInfo } from "@/lib/safe/types";
import { simulate } from "@/lib/simulation/simulate";
import { type Run, runSafeTransaction } from "./run";

/** The Safe reads this as the zero address. Unlike zero, it shows afterwards whether the transaction wrote the slot. */
export const NO_GUARD: Hex = numberToHex(1n << 255n, { size: 32 });

async function withGuardSlot(view: ChainView, safe: SafeInfo, value: Hex): Promise<ChainView | undefined> {
  const run = await simulate(view, {
    transactions: [{ from: zeroAddress, to: zeroAddress, data: "0x" }],
    storage: [{ address: safe.address, slot: GUARD_SLOT, value }],
  });
  return run.status === "done" ? run.view : undefined;
}

/**
 * Runs a Safe transaction, and if only the Safe's guard refuses it, runs it again without the guard.
 * A guard may want a co-signature that a simulation lacks, and signers still need to see the effect.
 */
export async function runPastGuard(
  base: ChainView,
  safe: SafeInfo,
  transaction: SafeTransaction,
): Promise<Run> {
  const run = await runSafeTransaction(base, safe, transaction);
  if (run.outcome.status !== "reverted") return run;
  const guard = await addressInSlot(base, safe.address, GUARD_SLOT);
  const unguarded = guard && (await withGuardSlot(base, safe, NO_GUARD));
  const after = unguarded ? (await runSafeTransaction(unguarded, safe, transaction)).after : undefined;
  if (!guard || !after) return run;
  const view =
    (await after.view.storage(safe.address, GUARD_SLOT)) === NO_GUARD
      ? await withGuardSlot(after.view, safe, await base.storage(safe.address, GUARD_SLOT))
      : after.view;
  const reason = say`the Safe's guard, ${account(guard)}, refuses it with the owners' approvals alone: ${run.outcome.reason}`;
  return {
    outcome: { status: "reverted", failedCall: null, reason, guard },
    after: view && { ...after, view },
  };
}
