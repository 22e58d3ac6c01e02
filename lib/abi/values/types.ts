import type { AbiParameter } from "viem";

/** For an array, the type of its items, and its length if that is fixed. */
export function arrayType(param: AbiParameter): { item: AbiParameter; length?: number } | undefined {
  if (!param.type.endsWith("]")) return undefined;
  const open = param.type.lastIndexOf("[");
  const length = param.type.slice(open + 1, -1);
  return { item: { ...param, type: param.type.slice(0, open) }, length: length ? Number(length) : undefined };
}

export function tupleComponents(param: AbiParameter): readonly AbiParameter[] | undefined {
  return param.type === "tuple" && "components" in param ? param.components : undefined;
}
