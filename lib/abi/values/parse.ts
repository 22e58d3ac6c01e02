import { LosslessNumber } from "lossless-json";
import type { AbiParameter } from "viem";
import { isRecord } from "../read-parameters";
import { quote, valueFault } from "./fault";
import { parseLiteral, Unquoted } from "./literal";
import { parseAddress, parseBoolean, parseBytes, parseInteger } from "./scalars";
import { arrayType, tupleComponents } from "./types";

/**
 * Text as people type it, or JSON, to a value that viem can encode: integers become bigints, addresses are
 * checksummed, and a tuple is a list. Nothing is rounded, padded or defaulted; an error names the place.
 */
export function parseValue(
  param: AbiParameter,
  input: unknown,
  place: string = param.name || param.type,
): unknown {
  if (input === undefined || input === null) throw valueFault(place, "no value is given");
  const array = arrayType(param);
  if (array) return parseArray(array.item, array.length, structure(input, place), place);
  const components = tupleComponents(param);
  if (components) return parseTuple(components, structure(input, place), place);
  if (param.type === "string") return parseString(input, place);

  const text = scalarText(input, param.type, place).trim();
  if (!text)
    throw valueFault(place, `no value is given${param.type === "bytes" ? "; write 0x for no bytes" : ""}`);
  if (param.type === "bool") return parseBoolean(text, place);
  if (param.type === "address") return parseAddress(text, place);
  if (/^bytes\d*$/.test(param.type)) return parseBytes(param.type, text, place);
  if (/^u?int\d*$/.test(param.type)) return parseInteger(param.type, text, place);
  throw valueFault(place, `the type ${quote(param.type)} cannot be encoded`);
}

function structure(input: unknown, place: string): unknown {
  if (typeof input !== "string") return input;
  if (!input.trim()) throw valueFault(place, "no value is given");
  return /^\s*[[({]/.test(input) ? parseLiteral(input, place) : input;
}

function parseArray(
  item: AbiParameter,
  length: number | undefined,
  input: unknown,
  place: string,
): unknown[] {
  if (!Array.isArray(input)) throw valueFault(place, "expected a list in brackets, such as [a, b]");
  const items = isWrappedList(item, input) ? (structure(input[0], place) as unknown[]) : input;
  if (length !== undefined && items.length !== length) {
    throw valueFault(place, `expected ${length} items, but there are ${items.length}`);
  }
  return items.map((each, index) => parseValue(item, each, `${place}[${index}]`));
}

/**
 * Some scripts write ["[a, b]"] for [a, b]. That is unambiguous only if an item cannot itself start with a
 * bracket.
 */
function isWrappedList(item: AbiParameter, [first, second]: unknown[]): boolean {
  const isPlain = /^(address|bool|bytes\d*|u?int\d*)$/.test(item.type);
  return isPlain && second === undefined && typeof first === "string" && /^\s*\[/.test(first);
}

function parseTuple(components: readonly AbiParameter[], input: unknown, place: string): unknown[] {
  const keys = components.map((component, index) => component.name || `${index}`);
  const values = Array.isArray(input) ? input : fieldsInOrder(keys, input, place);
  if (values.length !== keys.length) {
    throw valueFault(
      place,
      `expected ${keys.length} fields (${keys.join(", ")}), but there are ${values.length}`,
    );
  }
  return components.map((component, index) =>
    parseValue(component, values[index], `${place}.${keys[index]}`),
  );
}

function fieldsInOrder(keys: string[], input: unknown, place: string): unknown[] {
  if (!isRecord(input) || input instanceof Unquoted || input instanceof LosslessNumber) {
    throw valueFault(place, `expected its fields in brackets: [${keys.join(", ")}]`);
  }
  const known = new Set(keys);
  if (known.size < keys.length) throw valueFault(place, "two fields share a name, so give them as a list");
  const unknown = Object.keys(input).find((key) => !known.has(key));
  if (unknown !== undefined) throw valueFault(place, `there is no field ${quote(unknown)}`);
  return keys.map((key) => (Object.hasOwn(input, key) ? input[key] : undefined));
}

/** Whitespace is kept. A string inside a list must be quoted, or its end would be ambiguous. */
function parseString(input: unknown, place: string): string {
  if (typeof input !== "string") throw valueFault(place, "expected text in quotes");
  if (/\p{Surrogate}/u.test(input)) throw valueFault(place, "the text holds half of a character");
  return input;
}

function scalarText(input: unknown, type: string, place: string): string {
  if (input instanceof Unquoted) return input.text;
  if (typeof input === "number" && Math.abs(input) > Number.MAX_SAFE_INTEGER) {
    throw valueFault(place, "a number this large may have been rounded; write it in quotes");
  }
  if (typeof input === "object" && !(input instanceof LosslessNumber)) {
    throw valueFault(place, `expected one ${type}, not ${Array.isArray(input) ? "a list" : "an object"}`);
  }
  return String(input);
}
