import {
  type AbiFunction,
  type AbiParameter,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  toFunctionSelector,
} from "viem";

export interface DecodedArguments {
  args: readonly unknown[];
  /** Bytes after the arguments. Most contracts ignore them; some read a sender or signature there. */
  trailing: Hex;
}

/**
 * Decodes only canonical encodings: re-encoding must give the same bytes, so that no data can hide in the
 * padding.
 */
export function decodeParameters(params: readonly AbiParameter[], data: Hex): DecodedArguments | undefined {
  try {
    const args = params.length === 0 ? [] : decodeAbiParameters(params, data);
    const encoded = encodeAbiParameters(params, args);
    return data.startsWith(encoded) ? { args, trailing: `0x${data.slice(encoded.length)}` } : undefined;
  } catch {
    return undefined;
  }
}

const selectors = new WeakMap<AbiFunction, Hex>();

export function decodeExactly(fn: AbiFunction, data: Hex): DecodedArguments | undefined {
  const selector = selectors.get(fn) ?? toFunctionSelector(fn);
  selectors.set(fn, selector);
  if (!data.startsWith(selector)) return undefined;
  return decodeParameters(fn.inputs, `0x${data.slice(10)}`);
}
