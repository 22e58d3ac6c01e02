import type { Address } from "viem";
import { simulate } from "@/lib/chain/simulate";
import type { ChainView } from "@/lib/chain/view";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import { contractAbi } from "@/lib/names/contract-abi";
import { describeRevert } from "../describe-revert";

export interface Failure {
  failedCall: number;
  reason: Sentence;
}

export function isInsufficientFunds(error: unknown): boolean {
  return isAmbitError(error) && error.code === "insufficient-funds";
}

async function firstRevert(
  base: ChainView,
  from: Address,
  calls: Call[],
): Promise<Failure | "unfunded" | undefined> {
  if (calls.length === 0) return undefined;
  try {
    const run = await simulate(base, { transactions: calls.map((call) => ({ ...call, from })) });
    const results = run.status === "done" ? run.results : [];
    const failedCall = results.findIndex(({ ok }) => !ok);
    const [call, result] = [calls[failedCall], results[failedCall]];
    if (!call || !result) return undefined;
    return { failedCall, reason: describeRevert(result.data, (await contractAbi(base, call.to)).abi) };
  } catch (error) {
    if (isInsufficientFunds(error)) return "unfunded";
    throw error;
  }
}

/** MultiSend drops the inner reason, so the calls are sent one by one from the sender to find it. */
export async function findFailure(
  base: ChainView,
  sender: Address,
  batch: Call[],
): Promise<Failure | undefined> {
  // A delegatecall cannot be sent on its own, and the calls after it may depend on it.
  const firstDelegated = batch.findIndex(({ operation }) => operation === DELEGATECALL);
  const calls = firstDelegated < 0 ? batch : batch.slice(0, firstDelegated);
  const whole = await firstRevert(base, sender, calls);
  if (whole !== "unfunded") return whole;

  // Too little balance fails the whole request, without saying where.
  let [funded, unfunded] = [0, calls.length];
  while (unfunded - funded > 1) {
    const middle = (funded + unfunded) >> 1;
    const result = await firstRevert(base, sender, calls.slice(0, middle));
    if (result === "unfunded") unfunded = middle;
    else if (result) return result;
    else funded = middle;
  }
  const value = amount(calls[funded]?.value ?? "0", "native");
  return { failedCall: funded, reason: say`${account(sender)} does not have the ${value} to send` };
}
