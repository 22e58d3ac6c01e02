import { type Address, getAddress, type Hex, toEventSelector } from "viem";

interface Log {
  address: Address;
  topics: readonly Hex[];
}

const selectors = (...signatures: string[]): string[] => signatures.map((each) => toEventSelector(each));
const FAILURES = selectors("ExecutionFailure(bytes32,uint256)", "ExecutionFromModuleFailure(address)");
const SUCCESSES = selectors("ExecutionSuccess(bytes32,uint256)", "ExecutionFromModuleSuccess(address)");

function emitters(logs: readonly Log[], events: string[]): Address[] {
  return [
    ...new Set(
      logs.filter(({ topics }) => events.includes(topics[0] ?? "")).map(({ address }) => getAddress(address)),
    ),
  ];
}

/** The Safes and modifiers that swallowed a failed call, so that the transaction around it still succeeded. */
export const failedExecutors = (logs: readonly Log[]): Address[] => emitters(logs, FAILURES);

/** Those that made calls in their own name. */
export const executors = (logs: readonly Log[]): Address[] => emitters(logs, SUCCESSES);
