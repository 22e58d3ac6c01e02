import type { Address, Hex } from "viem";
import { zeroHash } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { writerFor } from "@/lib/abi/write-call";
import { type Call, callTo, DELEGATECALL } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { needsSafeTxGas } from "@/lib/safe/gas";
import { safeHashes } from "@/lib/safe/hash";
import { callFromModule } from "@/lib/safe/module-call";
import { knownMultiSend } from "@/lib/safe/multisend";
import { approvalSignature, buildSafeTransaction, encodeExecTransaction } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import { findSystem } from "@/lib/systems/registry";
import type { Hop } from "./route";

/** A transaction that `by` approves on chain, and that waits in its own Safe's queue for the other owners. */
export interface Approval {
  safe: SafeInfo;
  transaction: SafeTransaction;
  by: Address;
}

export interface Wrapped {
  calls: Call[];
  approvals: Approval[];
}

function transactionOf(calls: Call[], nonce: string, multiSend: Address | undefined): SafeTransaction {
  if (multiSend && !knownMultiSend(multiSend))
    throw new AmbitError("no-multisend", `${multiSend} is not a known MultiSend.`, 422);
  return buildSafeTransaction(calls, { nonce, multiSend });
}

/** The transaction that an owner approves for its Safe. */
export function ownerTransaction(hop: Hop & { kind: "owner" }, calls: Call[]): SafeTransaction {
  const safeTxGas = (needsSafeTxGas(hop.safe.version) && hop.safeTxGas) || "0";
  return { ...transactionOf(calls, hop.nonce, hop.multiSend), safeTxGas };
}

/** The calls given to the modifiers: one MultiSend, or each call separately if they cannot unwrap one. */
export function callsForModifiers({ multiSend }: { multiSend?: Address }, calls: Call[]): Call[] {
  if (!multiSend) return calls;
  const { to, value, data, operation } = transactionOf(calls, "0", multiSend);
  return [{ to, value, data, operation }];
}

function unknownSystem(name: string): never {
  throw new AmbitError(
    "unknown-system",
    `The route passes through ${name}, which cannot pass calls on.`,
    422,
  );
}

function throughModule({ steps: [entry], acts }: Hop & { kind: "module" }, call: Call): Call {
  if (!entry) return callFromModule(acts, call);
  return (findSystem(entry.system)?.modifier ?? unknownSystem(entry.system)).wrap(entry, call);
}

function wrapOnce({ calls, approvals }: Wrapped, hop: Hop, salt: Hex): Wrapped {
  if (hop.kind === "module")
    return { calls: callsForModifiers(hop, calls).map((call) => throughModule(hop, call)), approvals };
  if (hop.kind === "timelock") {
    if (calls.some(({ operation }) => operation === DELEGATECALL))
      throw new AmbitError("no-delegatecall", "A timelock cannot make a delegatecall.", 422);
    const timelock = findSystem(hop.system)?.timelock ?? unknownSystem(hop.system);
    return { calls: timelock.schedule(hop.acts, calls, hop, salt), approvals };
  }
  const { safe, by } = hop;
  const transaction = ownerTransaction(hop, calls);
  if (safe.threshold === 1)
    return {
      calls: [callTo(hop.acts, encodeExecTransaction(transaction, [approvalSignature(by)]))],
      approvals,
    };
  const approve = writerFor(safeAbi)(hop.acts, "approveHash", [safeHashes(safe, transaction).safeTx]);
  return { calls: [approve], approvals: [...approvals, { safe, transaction, by }] };
}

/**
 * Wraps `calls` through each hop, giving the calls that the first hop's `by` sends. `salt` tells a timelock's
 * identical operations apart.
 */
export function wrap(hops: Hop[], calls: Call[], salt: Hex = zeroHash): Wrapped {
  return hops.reduceRight((wrapped: Wrapped, hop) => wrapOnce(wrapped, hop, salt), { calls, approvals: [] });
}
