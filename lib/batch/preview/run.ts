import { type Address, type Hex, numberToHex, pad } from "viem";
import { callWithOverrides, type SimulationPlan, simulate } from "@/lib/chain/simulate";
import type { ChainLog, ChainView } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import { type Sentence, say } from "@/lib/model/sentence";
import { safeHashes } from "@/lib/safe/hash";
import {
  approvalSignature,
  approvedHashSlot,
  callsOf,
  encodeExecTransaction,
  executionOutcome,
} from "@/lib/safe/transaction";
import type { SafeInfo, SafeTransaction } from "@/lib/safe/types";
import { describeRevert } from "../describe-revert";
import { findFailure, isInsufficientFunds } from "./find-failure";
import type { Outcome } from "./types";

export interface Run {
  outcome: Outcome;
  /** Present after a success. */
  after?: { view: ChainView; logs: ChainLog[] };
}

const NONCE_SLOT: Hex = pad("0x5");
const word = (value: bigint): Hex => numberToHex(value, { size: 32 });

/** The Safe's real execTransaction, approved by just enough owners, so that its guard and threshold stay true. */
function approvedExecution(safe: SafeInfo, transaction: SafeTransaction, safeTxHash: Hex): SimulationPlan {
  const signers = safe.owners.slice(0, safe.threshold);
  const { address } = safe;
  const data = encodeExecTransaction(transaction, signers.map(approvalSignature));
  return {
    transactions: [{ from: signers[0] ?? address, to: address, data }],
    storage: [
      ...signers.map((owner) => ({ address, slot: approvedHashSlot(owner, safeTxHash), value: word(1n) })),
      { address, slot: NONCE_SLOT, value: word(BigInt(transaction.nonce)) },
    ],
  };
}

function success(gasUsed: number, { onFork }: { onFork: boolean }): Outcome {
  return { status: "success", gasUsed, ...(onFork && { onFork }) };
}

const INNER_FAILURE: Sentence = say`a call inside the Safe transaction failed`;

/** `otherwise` is the reason when no single call fails on its own. */
async function reverted(base: ChainView, sender: Address, calls: Call[], otherwise: Sentence): Promise<Run> {
  const failure = await findFailure(base, sender, calls);
  return { outcome: { status: "reverted", ...(failure ?? { failedCall: null, reason: otherwise }) } };
}

export async function runSafeTransaction(
  base: ChainView,
  safe: SafeInfo,
  transaction: SafeTransaction,
  safeTxHash: Hex = safeHashes(safe, transaction).safeTx,
): Promise<Run> {
  const plan = approvedExecution(safe, transaction, safeTxHash);
  const run = await simulate(base, plan);
  if (run.status === "unavailable") {
    const [execution] = plan.transactions;
    const plain = execution && (await callWithOverrides(base, execution, plan.storage ?? []));
    if (!plain || (plain.ok && plain.data === word(1n)))
      return { outcome: { status: "unavailable", reason: [run.reason], passes: plain !== undefined } };
    const reason = plain.ok ? INNER_FAILURE : describeRevert(plain.data);
    return { outcome: { status: "reverted", failedCall: null, reason } };
  }
  const [result] = run.results;
  // With safeTxGas set, an inner failure still gives an outer success.
  if (!result?.ok || executionOutcome(result.logs, safe.address, safeTxHash) === "failure")
    return reverted(
      base,
      safe.address,
      callsOf(transaction, safe.address),
      result?.ok === false
        ? describeRevert(result.data)
        : say`${INNER_FAILURE}, perhaps for too small a safeTxGas`,
    );
  return {
    outcome: success(result.gasUsed, run),
    after: { view: run.view, logs: result.logs },
  };
}

/** For a sender that is not a Safe: each call is a transaction of its own. */
export async function runCalls(base: ChainView, sender: Address, calls: Call[]): Promise<Run> {
  try {
    const run = await simulate(base, { transactions: calls.map((call) => ({ ...call, from: sender })) });
    if (run.status === "unavailable")
      return { outcome: { status: "unavailable", reason: [run.reason], passes: false } };
    if (run.results.every(({ ok }) => ok))
      return {
        outcome: success(Math.max(...run.results.map(({ gasUsed }) => gasUsed)), run),
        after: { view: run.view, logs: run.results.flatMap(({ logs }) => logs) },
      };
  } catch (error) {
    if (!isInsufficientFunds(error)) throw error;
  }
  return reverted(base, sender, calls, describeRevert("0x"));
}
