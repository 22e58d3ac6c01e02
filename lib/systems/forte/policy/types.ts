import { encodeAbiParameters, type Hex, hexToString, stringToHex } from "viem";
import { decodeParameters } from "@/lib/abi/decode";
import { parseValue } from "@/lib/abi/values";
import { hasNotation, parseNumber } from "../language/numbers";
import { PType } from "./content";
import type { ValueSource } from "./source";

export const SCALAR_TYPES = ["uint256", "address", "bool", "string", "bytes"] as const;
/** In the order of the engine's array types, from 1. */
const ARRAY_TYPES = ["address[]", "string[]", "uint256[]", "bool[]", "bytes[]"] as const;
export const VALUE_TYPES = [...SCALAR_TYPES, ...ARRAY_TYPES] as const;

export type ValueType = (typeof VALUE_TYPES)[number];

export function parseType<Type extends string>(text: string, allowed: readonly Type[]): Type {
  const tidy = text
    .replace(/\s/g, "")
    .toLowerCase()
    .replace(/^uint\b/, "uint256");
  const type = allowed.find((each) => each === tidy);
  if (!type) throw new Error(`The type must be one of: ${allowed.join(", ")}.`);
  return type;
}

export const isArray = (type: string): boolean => type.endsWith("[]");
export const isText = (type: string): boolean => type === "string" || type === "bytes";

/** Any type that the engine cannot read counts as void. */
export function pTypeOf(type: string): number {
  if (type === "string[]" || type === "bytes[]") return PType.referenceArray;
  if (ARRAY_TYPES.some((each) => each === type)) return PType.valueArray;
  return SCALAR_TYPES.some((each) => each === type)
    ? PType[type as (typeof SCALAR_TYPES)[number]]
    : PType.void;
}

export function arrayTypeOf(type: string): number {
  return (ARRAY_TYPES as readonly string[]).indexOf(type) + 1;
}

/** Forte's SDK numbers array types differently from the engine, so that label is used only where it fits. */
export function typeOfPType(pType: number, arrayType: number = 0): ValueType | "void" {
  const labelled = ARRAY_TYPES[arrayType - 1];
  if (labelled && pTypeOf(labelled) === pType) return labelled;
  return (
    (["address", "string", "uint256", "bool", "void", "bytes", "uint256[]", "string[]"] as const)[pType] ??
    "void"
  );
}

export function isHexBytes(text: string): text is Hex {
  return /^0x[0-9a-f]*$/i.test(text) && text.length % 2 === 0;
}

function scalar(type: string, text: string): unknown {
  if (type === "bytes" && !text.startsWith("0x")) return stringToHex(text);
  if (type === "uint256" && hasNotation(text)) return parseNumber(text);
  return parseValue({ type }, text, "The value");
}

/** Bytes are hex when they start with 0x, and otherwise the text itself. */
export function encodeValue(type: ValueType, source: ValueSource): Hex {
  let value: unknown;
  if (typeof source === "string")
    value = isArray(type) ? parseValue({ type }, source, "The value") : scalar(type, source);
  else if (isArray(type)) value = source.map((item) => scalar(type.slice(0, -2), item));
  else throw new Error(`A ${type} is one value, not a list.`);
  return encodeAbiParameters([{ type }], [value]).toLowerCase() as Hex;
}

function scalarText(type: string, value: unknown): string {
  if (type !== "bytes") return String(value);
  const text = hexToString(value as Hex);
  return /^(?!0x)[ -~]+$/.test(text) && stringToHex(text) === value ? text : String(value);
}

/** The inverse of `encodeValue`. Undefined when the bytes are not such a value. */
export function decodeValue(type: string, encoded: Hex): ValueSource | undefined {
  const decoded = decodeParameters([{ type }], encoded);
  if (decoded?.trailing !== "0x") return undefined;
  const [value] = decoded.args;
  return isArray(type)
    ? (value as unknown[]).map((item) => scalarText(type.slice(0, -2), item))
    : scalarText(type, value);
}

/** In the order of their numbers, from 1. */
export const GLOBALS = [
  { name: "MSG_SENDER", type: "address", about: "the calling contract, not the holder" },
  { name: "BLOCK_TIMESTAMP", type: "uint256", about: "Unix seconds" },
  { name: "MSG_DATA", type: "bytes", about: "the raw call to the engine" },
  { name: "BLOCK_NUMBER", type: "uint256", about: "the block's number" },
  { name: "TX_ORIGIN", type: "address", about: "the key that signed the transaction" },
] as const;
