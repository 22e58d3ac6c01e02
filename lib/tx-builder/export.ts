import { type AbiFunction, type AbiParameter, type Address, decodeAbiParameters } from "viem";
import { formatValue } from "@/lib/abi/values";
import { CALL, type Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { checksumOf } from "./checksum";
import { encodeMethod, givenValues, inputKeys, isPlainTransfer, readMethod } from "./method";

export interface ExportedBatch {
  chainId: number;
  safe?: Address;
  title?: string;
  calls: readonly Call[];
}

interface MethodFields {
  data: null;
  contractMethod: { name: string; payable: boolean; inputs: AbiParameter[] };
  contractInputsValues: Record<string, string>;
}

/** A Safe Transaction Builder file. With `functionFor`, calls are written as a method and its arguments. */
export function exportTxBuilder(
  { chainId, safe, title, calls }: ExportedBatch,
  functionFor?: (call: Call) => AbiFunction | undefined,
): string {
  const delegatecall = calls.findIndex((call) => call.operation !== CALL);
  if (delegatecall >= 0) {
    const message = `Call ${delegatecall + 1} is a delegatecall, which a Transaction Builder file cannot carry.`;
    throw new AmbitError("delegatecall-not-exportable", message);
  }
  const file = {
    version: "1.0",
    chainId: `${chainId}`,
    createdAt: Date.now(),
    meta: {
      name: title || "Transactions Batch",
      description: "",
      createdFromSafeAddress: safe ?? "",
      createdFromOwnerAddress: "",
    },
    transactions: calls.map((call) => ({
      to: call.to,
      value: call.value,
      ...(asMethod(call, functionFor?.(call)) ?? {
        data: call.data,
        contractMethod: null,
        contractInputsValues: null,
      }),
    })),
  };
  return `${JSON.stringify({ ...file, meta: { ...file.meta, checksum: checksumOf(file) } }, null, 2)}\n`;
}

/** Undefined unless reading the fields back gives the very same bytes. */
function asMethod(call: Call, abiFunction: AbiFunction | undefined): MethodFields | undefined {
  if (!abiFunction || isPlainTransfer(abiFunction.name)) return undefined;
  try {
    const method = readMethod(abiFunction);
    const args =
      method.inputs.length > 0 ? decodeAbiParameters(method.inputs, `0x${call.data.slice(10)}`) : [];
    const keys = inputKeys(method);
    const values = Object.fromEntries(
      method.inputs.map((input, index) => [keys[index], formatValue(input, args[index])]),
    );
    if (encodeMethod(method, givenValues(method, values)) !== call.data.toLowerCase()) return undefined;
    const payable = abiFunction.stateMutability === "payable";
    const inputs = method.inputs.map((input) => ({ internalType: input.type, ...input }));
    return {
      data: null,
      contractMethod: { name: method.name, payable, inputs },
      contractInputsValues: values,
    };
  } catch {
    return undefined;
  }
}
