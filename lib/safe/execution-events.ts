import { type Address, getAddress, type Hex, isAddressEqual, toEventSelector } from "viem";
import type { SafeInfo } from "./types";
import { isAtLeast } from "./version";

interface Log {
  address: Address;
  topics: readonly Hex[];
  data: Hex;
}

export type ExecutionOutcome = "success" | "failure";

const SUCCESS = toEventSelector("ExecutionSuccess(bytes32,uint256)");
const FAILURE = toEventSelector("ExecutionFailure(bytes32,uint256)");
/** Safe 1.0.0's only execution event: it emits nothing on success. */
export const FAILURE_1_0 = toEventSelector("ExecutionFailed(bytes32)");
export const EXECUTION_EVENTS: readonly Hex[] = [SUCCESS, FAILURE, FAILURE_1_0];

const FAILURES = [FAILURE, FAILURE_1_0, toEventSelector("ExecutionFromModuleFailure(address)")];
const SUCCESSES = [SUCCESS, toEventSelector("ExecutionFromModuleSuccess(address)")];

function emitters(logs: readonly Log[], events: string[]): Address[] {
  return [
    ...new Set(
      logs.filter(({ topics }) => events.includes(topics[0] ?? "")).map(({ address }) => getAddress(address)),
    ),
  ];
}

/** The Safes and modifiers that swallowed a failed call, so that the transaction around it still succeeded. */
export const failedExecutors = (logs: readonly Log[]): Address[] => emitters(logs, FAILURES);

/** The Safes and modifiers that executed a call, according to these logs. */
export const executors = (logs: readonly Log[]): Address[] => emitters(logs, SUCCESSES);

export function executionIn({
  topics,
  data,
}: Log): { safeTxHash: Hex; outcome: ExecutionOutcome } | undefined {
  const [event, indexed] = topics;
  if (!event || !EXECUTION_EVENTS.includes(event)) return undefined;
  // The hash is a topic from 1.4.0 on, and the first word of the data before.
  const safeTxHash = (indexed ?? data.slice(0, 66)).toLowerCase() as Hex;
  return { safeTxHash, outcome: event === SUCCESS ? "success" : "failure" };
}

/** `failure`: the nonce was spent but the call failed, although the outer transaction succeeded. */
export function executionOutcome(
  logs: readonly Log[],
  safe: Address,
  safeTxHash: Hex,
): ExecutionOutcome | undefined {
  return logs
    .filter((log) => isAddressEqual(log.address, safe))
    .map(executionIn)
    .findLast((execution) => execution?.safeTxHash === safeTxHash.toLowerCase())?.outcome;
}

/** Whether an `execTransaction` of this hash, which did not revert, applied its call. */
export function wasApplied(logs: readonly Log[], safe: SafeInfo, safeTxHash: Hex): boolean {
  const outcome = executionOutcome(logs, safe.address, safeTxHash);
  return isAtLeast(safe.version, "1.1") ? outcome === "success" : outcome !== "failure";
}
