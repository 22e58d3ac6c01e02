import { type Abi, type Address, encodeFunctionData, type Hex } from "viem";
import { type Call, callTo } from "@/lib/model/call";

export interface Artifact {
  abi: Abi;
  /** Creation code. */
  bytecode: Hex;
}

/** A call, encoded with an ABI that is only known at run time. */
export function encodeCall(to: Address, abi: Abi, functionName: string, args: readonly unknown[] = []): Call {
  return callTo(to, encodeFunctionData({ abi, functionName, args }));
}
