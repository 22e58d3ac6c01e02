import type { Address, Hex } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { describeRevert } from "@/lib/inspect/describe-revert";
import type { Call } from "@/lib/model/call";
import type { ChainLog } from "@/lib/model/chain-log";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { type Sentence, say } from "@/lib/model/sentence";
import { approvedExecution, returnedTrue } from "@/lib/safe/approved-execution";
import { exceedsGasCap, isNearGasCap } from "@/lib/safe/gas-limit";
import { safeHashes } from "@/lib/safe/hash";
import { callsOf } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import {
  callWithOverrides,
  type PlannedTransaction,
  simulate,
  type TransactionResult,
} from "@/lib/simulation/simulate";
import type { Step } from "@/lib/simulation/step";
import { findFailure, isInsufficientFunds } from "./find-failure";
import type { Outcome } from "./types";

export interface Run {
  outcome: Outcome;
  /** Present after a success. */
  after?: {
    view: ChainView;
    logs: ChainLog[];
    /** The simulated block that holds the transactions. */
    step: Step;
  };
}

function success(gasUsed: number, { isLocal }: { isLocal: boolean }, overGasCap: boolean): Outcome {
  return { status: "success", gasUsed, ...(isLocal && { onFork: true }), ...(overGasCap && { overGasCap }) };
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
  const execution = approvedExecution(safe, transaction, safeTxHash);
  const innerCalls = callsOf(transaction, safe.address).map((call) => ({ ...call, from: safe.address }));
  const run = await simulate(base, {
    transactions: [execution.transaction],
    storage: execution.storage,
    innerCalls,
  });
  if (run.status === "unavailable") {
    const plain = await callWithOverrides(base, execution.transaction, execution.storage);
    if (!plain || returnedTrue(plain))
      return { outcome: { status: "unavailable", reason: [run.reason], passes: plain !== undefined } };
    const reason = plain.ok ? INNER_FAILURE : describeRevert(plain.data);
    return { outcome: { status: "reverted", failedCall: null, reason } };
  }
  const [result] = run.results;
  // With safeTxGas set, and always before Safe 1.3.0, an inner failure does not revert.
  if (!result || !returnedTrue(result))
    return reverted(
      base,
      safe.address,
      callsOf(transaction, safe.address),
      result?.ok === false
        ? describeRevert(result.data)
        : say`${INNER_FAILURE}, perhaps for too small a safeTxGas`,
    );
  const overGasCap = await exceedsGasCap(base, execution, result, Number(transaction.safeTxGas));
  return {
    outcome: success(result.gasUsed, run, overGasCap),
    after: { view: run.view, step: run.step, logs: result.logs },
  };
}

/** Each transaction that may be over the cap is judged on top of those before it. */
async function anyExceedsGasCap(
  base: ChainView,
  transactions: PlannedTransaction[],
  results: TransactionResult[],
): Promise<boolean> {
  for (const [index, result] of results.entries()) {
    const transaction = transactions[index];
    if (!transaction || !isNearGasCap(result.gasUsed)) continue;
    const before = index > 0 && (await simulate(base, { transactions: transactions.slice(0, index) }));
    const view = before && before.status === "done" ? before.view : base;
    if (await exceedsGasCap(view, { transaction, storage: [] }, result)) return true;
  }
  return false;
}

/** For a sender that is not a Safe: each call is a transaction of its own. */
export async function runCalls(base: ChainView, sender: Address, calls: Call[]): Promise<Run> {
  try {
    const transactions = calls.map((call) => ({ ...call, from: sender }));
    const run = await simulate(base, { transactions });
    if (run.status === "unavailable")
      return { outcome: { status: "unavailable", reason: [run.reason], passes: false } };
    if (run.results.every(({ ok }) => ok))
      return {
        outcome: success(
          Math.max(...run.results.map(({ gasUsed }) => gasUsed)),
          run,
          await anyExceedsGasCap(base, transactions, run.results),
        ),
        after: { view: run.view, step: run.step, logs: run.results.flatMap(({ logs }) => logs) },
      };
  } catch (error) {
    if (!isInsufficientFunds(error)) throw error;
  }
  return reverted(base, sender, calls, describeRevert("0x"));
}
