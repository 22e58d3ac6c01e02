import type { AbiParameter } from "viem";
import { arrayType, tupleComponents } from "./types";

/**
 * A value, as viem decodes it, to text that `parseValue` and the Transaction Builder both read back.
 * Lists and tuples are JSON with quoted integers, which stay exact, and bare booleans.
 */
export function formatValue(param: AbiParameter, value: unknown): string {
  const json = toJson(param, value);
  return typeof json === "string" ? json : JSON.stringify(json);
}

function toJson(param: AbiParameter, value: unknown): unknown {
  const array = arrayType(param);
  if (array) return (value as unknown[]).map((item) => toJson(array.item, item));
  const components = tupleComponents(param);
  if (!components) return typeof value === "boolean" ? value : String(value);
  const fields = value as Record<string | number, unknown>;
  return components.map((component, index) =>
    toJson(component, fields[Array.isArray(value) ? index : (component.name ?? index)]),
  );
}
