import type { Address } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { writerFor } from "@/lib/abi/write-call";
import type { Call } from "@/lib/model/call";

/** What a module sends to have `call` made by a Safe, or by a modifier with the same interface. */
export function callFromModule(executor: Address, { to, value, data, operation }: Call): Call {
  return writerFor(safeAbi)(executor, "execTransactionFromModule", [to, BigInt(value), data, operation]);
}
