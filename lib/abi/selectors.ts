import { type Abi, type AbiFunction, type Hex, toFunctionSelector } from "viem";

const indexes = new WeakMap<Abi, Map<Hex, AbiFunction>>();

/** Where two functions share a selector, the first wins. */
export function functionsBySelector(abi: Abi): Map<Hex, AbiFunction> {
  let index = indexes.get(abi);
  if (!index) {
    const functions = abi.filter((item) => item.type === "function");
    index = new Map(functions.reverse().map((fn) => [toFunctionSelector(fn), fn]));
    indexes.set(abi, index);
  }
  return index;
}

export function selectorOf(data: Hex): Hex {
  return data.slice(0, 10) as Hex;
}

export function isWritable(fn: AbiFunction): boolean {
  return fn.stateMutability !== "view" && fn.stateMutability !== "pure";
}
