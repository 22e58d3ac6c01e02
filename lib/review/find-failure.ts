import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { describeRevert } from "@/lib/inspect/describe-revert";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import { contractAbi } from "@/lib/names/contract-abi";
import { decodeMultiSend, knownMultiSend } from "@/lib/safe/multisend";
import { simulate } from "@/lib/simulation/simulate";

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

/** The plain calls that `call` comes to, each with `place`. Undefined stands for any other delegatecall. */
function unpack(call: Call, place: number, depth: number = 0): { call?: Call; place: number }[] {
  if (call.operation !== DELEGATECALL) return [{ call, place }];
  const inner = knownMultiSend(call.to) && depth < LIMITS.nestingDepth && decodeMultiSend(call.data);
  return inner ? inner.flatMap((each) => unpack(each, place, depth + 1)) : [{ place }];
}

/** MultiSend drops the inner reason, so the calls are sent one by one from the sender to find it. */
export async function findFailure(
  base: ChainView,
  sender: Address,
  batch: Call[],
): Promise<Failure | undefined> {
  const steps = batch.flatMap((call, place) => unpack(call, place));
  // A delegatecall cannot be sent on its own, and the calls after it may depend on it.
  const end = steps.findIndex(({ call }) => !call);
  const calls = (end < 0 ? steps : steps.slice(0, end)).flatMap(({ call }) => call ?? []);
  const failure = await firstFailure(base, sender, calls);
  return failure && { ...failure, failedCall: steps[failure.failedCall]?.place ?? 0 };
}

async function firstFailure(base: ChainView, sender: Address, calls: Call[]): Promise<Failure | undefined> {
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
