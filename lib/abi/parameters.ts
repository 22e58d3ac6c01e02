import type { AbiParameter } from "viem";

export interface ArrayShape {
  element: AbiParameter;
  /** Undefined for a dynamic array. */
  length?: number;
}

export function arrayShapeOf(param: AbiParameter): ArrayShape | undefined {
  const match = /^(.*)\[(\d*)\]$/.exec(param.type);
  if (!match?.[1]) return undefined;
  return { element: { ...param, name: "", type: match[1] }, length: match[2] ? Number(match[2]) : undefined };
}

const LONGEST_FIXED_ARRAY = 256;

/** The fields of a tuple, or the slots of a fixed-size array, which is encoded the same way. */
export function fieldsOf(param: AbiParameter): readonly AbiParameter[] | undefined {
  const array = arrayShapeOf(param);
  if (!array) return "components" in param ? param.components : undefined;
  if (array.length === undefined || array.length > LONGEST_FIXED_ARRAY) return undefined;
  return Array.from({ length: array.length }, () => array.element);
}

/** Whether the value is encoded behind an offset. */
export function isDynamic(param: AbiParameter): boolean {
  const array = arrayShapeOf(param);
  if (array) return array.length === undefined || isDynamic(array.element);
  if ("components" in param) return param.components.some(isDynamic);
  return param.type === "bytes" || param.type === "string";
}

/** viem decodes a tuple to an object when every field is named, and to an array otherwise. */
export function fieldValues(fields: readonly AbiParameter[], value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return fields.map((field) => (value as Record<string, unknown>)[field.name ?? ""]);
}
