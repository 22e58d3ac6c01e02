import { type Address, concat, type Hex, keccak256, slice, stringToBytes } from "viem";
import { type Call, callTo } from "@/lib/model/call";

/** Calls as timelocks and governors take them: lists of targets, values and calldata. */
export function columnsOf(calls: readonly Call[]): [Address[], bigint[], Hex[]] {
  return [calls.map(({ to }) => to), calls.map(({ value }) => BigInt(value)), calls.map(({ data }) => data)];
}

/** Compound's contracts put the selector of `signature` before `data`. They hash it as it is, even if malformed. */
export function callWithSignature(to: Address, value: bigint, signature: string, data: Hex): Call {
  const calldata = signature === "" ? data : concat([slice(keccak256(stringToBytes(signature)), 0, 4), data]);
  return { ...callTo(to, calldata), value: String(value) };
}

/** The reverse of `columnsOf`. Undefined when the lists differ in length. */
export function callsOfColumns(
  targets: readonly Address[],
  values: readonly bigint[],
  payloads: readonly Hex[],
  signatures: readonly string[] = targets.map(() => ""),
): Call[] | undefined {
  if ([values, payloads, signatures].some(({ length }) => length !== targets.length)) return undefined;
  return targets.map((to, index) =>
    callWithSignature(to, values[index] as bigint, signatures[index] as string, payloads[index] as Hex),
  );
}
