import { type AbiFunction, concat, encodeAbiParameters, type Hex, toFunctionSelector } from "viem";
import { fileFault, isBlank, isObject } from "@/lib/abi/read-json";
import { isIdentifier, readParameters } from "@/lib/abi/read-parameters";
import { signatureOf as bareSignatureOf } from "@/lib/abi/signature";
import { parseValue } from "@/lib/abi/values";

/** The Builder's names for a call with no data. */
export function isPlainTransfer(name: unknown): boolean {
  return name === "fallback" || name === "receive";
}

export function readMethod(input: unknown): AbiFunction {
  if (!isObject(input) || !isIdentifier(input.name)) throw fileFault("contractMethod has no valid name.");
  try {
    const stateMutability = input.payable === true ? "payable" : "nonpayable";
    return {
      type: "function",
      name: input.name,
      inputs: readParameters(input.inputs ?? []),
      outputs: [],
      stateMutability,
    };
  } catch (error) {
    throw fileFault(`${input.name} cannot be encoded: ${(error as Error).message}.`);
  }
}

/** How `contractInputsValues` keys each input. */
export function inputKeys(method: AbiFunction): string[] {
  return method.inputs.map((input, index) => input.name || `${index}`);
}

/** The values as the file has them, in the order of the inputs. */
export function givenValues(method: AbiFunction, values: unknown): unknown[] {
  const keys = inputKeys(method);
  if (new Set(keys).size < keys.length) throw fileFault(`two inputs of ${method.name} share a name.`);
  if (!isBlank(values) && !isObject(values)) throw fileFault("contractInputsValues is not an object.");
  return keys.map((key) => (isObject(values) && Object.hasOwn(values, key) ? values[key] : undefined));
}

export function encodeMethod(method: AbiFunction, given: unknown[]): Hex {
  const keys = inputKeys(method);
  const args = method.inputs.map((input, index) =>
    parseValue(input, given[index], `argument ${keys[index]}`),
  );
  return concat([toFunctionSelector(method), encodeAbiParameters(method.inputs, args)]);
}

/** Such as `function approve(address spender, uint256 amount)`, which viem's `parseAbi` reads. */
export function signatureOf(fn: AbiFunction): string {
  return `function ${bareSignatureOf(fn)}${fn.stateMutability === "payable" ? " payable" : ""}`;
}
