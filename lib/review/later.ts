import { type Address, type Hex, toEventSelector } from "viem";
import type { Reading } from "@/lib/kernel/reading";
import type { Deferred } from "@/lib/kernel/system";
import type { Call } from "@/lib/model/call";
import type { ChainLog } from "@/lib/model/chain-log";
import { isAmbitError } from "@/lib/model/errors";
import type { Finding } from "@/lib/model/finding";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { account, code, say } from "@/lib/model/sentence";
import { safeHashes } from "@/lib/safe/hash";
import { queueFor } from "@/lib/safe/queue";
import type { SafeInfo } from "@/lib/safe/types";
import { findSystem } from "@/lib/systems/registry";
import type { Comparison } from "./effects";

const APPROVE_HASH = toEventSelector("ApproveHash(bytes32,address)");

function deferredIn({ systems }: Reading): Deferred[] {
  return systems.flatMap(({ name, state }) => findSystem(name)?.deferred?.(state) ?? []);
}

/** What the batch puts into timelocks and delays. */
export function newlyDeferred(
  comparisons: Comparison[],
): { through: Address; sender: Address; calls: Call[] }[] {
  return comparisons.flatMap(({ before, after }) => {
    const known = new Set(deferredIn(before).map(({ key }) => key));
    return deferredIn(after).flatMap(({ key, ...deferred }) =>
      known.has(key) ? [] : [{ ...deferred, through: after.address }],
    );
  });
}

export function approvalsIn(logs: ChainLog[]): { safe: Address; safeTxHash: Hex }[] {
  return logs.flatMap(({ address, topics: [event, safeTxHash] }) =>
    event === APPROVE_HASH && safeTxHash ? [{ safe: address, safeTxHash }] : [],
  );
}

/** The transaction with this hash, from those given or from the queue. The hash is recomputed, so neither is trusted. */
export async function approvedTransaction(
  safe: SafeInfo,
  safeTxHash: Hex,
  given: SafeTransaction[],
): Promise<SafeTransaction | undefined> {
  const matches = (transaction: SafeTransaction | undefined): boolean =>
    transaction !== undefined && safeHashes(safe, transaction).safeTx === safeTxHash;
  if (given.some(matches)) return given.find(matches);
  try {
    return [(await queueFor(safe.chainId).get(safeTxHash))?.transaction].find(matches);
  } catch (error) {
    if (isAmbitError(error)) return undefined;
    throw error;
  }
}

export function unknownApproval(safe: Address, safeTxHash: Hex): Finding {
  return {
    code: "unknown-approval",
    severity: "critical",
    contract: safe,
    text: say`This approves the transaction ${code(safeTxHash)} of ${account(safe)}, which was not found in its queue. It could do anything.`,
    evidence: { safeTxHash },
    remedy: "Have the transaction proposed to that Safe first, and review it there.",
  };
}
