import {
  type AbiFunction,
  type AbiParameter,
  type Address,
  concat,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  size,
  toHex,
} from "viem";
import { movesOwnToken } from "@/lib/abi/amounts";
import { describeUntyped, describeValue } from "@/lib/abi/describe-value";
import { code, listOf, type Phrase, role, type Sentence, say } from "@/lib/model/sentence";
import type { ParameterScope } from "./state";

export const rolePhrase = (id: number): Phrase => role(String(id), `Role ${id}`);

const ONE_WORD = /^(address|bool|u?int\d*|bytes\d+)$/;
const RELATIONS = { equal: "is", oneOf: "is", greater: "is greater than", less: "is less than" } as const;

function typeOf({ type }: AbiParameter): ParameterScope["type"] | undefined {
  if (ONE_WORD.test(type)) return "static";
  if (type === "bytes" || type === "string") return "bytes";
  return type.endsWith("[]") && ONE_WORD.test(type.slice(0, -2)) ? "words" : undefined;
}

/** A word is a parameter only while every parameter before it takes one word in the head. */
function parameterAt({ index, type }: ParameterScope, fn?: AbiFunction): AbiParameter | undefined {
  const param = fn?.inputs[index];
  const isAligned = fn?.inputs.slice(0, index).every((each) => typeOf(each) || each.type.endsWith("[]"));
  return param && isAligned && typeOf(param) === type ? param : undefined;
}

/** Undefined when the stored bytes are not how any value of this type is encoded. */
function typedValue(
  param: AbiParameter,
  { type }: ParameterScope,
  value: Hex,
  token?: Address,
): Sentence | undefined {
  const word = (number: number): Hex => toHex(number, { size: 32 });
  const padded = value.padEnd(2 + Math.ceil(size(value) / 32) * 64, "0") as Hex;
  const length = type === "words" ? size(padded) / 32 : size(value);
  const encoded = type === "static" ? value : concat([word(32), word(length), padded]);
  try {
    const decoded = decodeAbiParameters([param], encoded);
    return encodeAbiParameters([param], decoded) === encoded
      ? describeValue(param, decoded[0], token)
      : undefined;
  } catch {
    return undefined;
  }
}

export function describeScope(scope: ParameterScope, target: Address, fn?: AbiFunction): Sentence {
  const { index, type, comparison, values } = scope;
  const param = parameterAt(scope, fn);
  const token = fn && movesOwnToken(fn) && param?.type.startsWith("uint") ? target : undefined;
  const place = `word ${index + 1} of the arguments`;
  const subject = param
    ? code(param.name || `parameter ${index + 1}`)
    : type === "static"
      ? place
      : `what ${place} points to`;
  const described = values.map(
    (value) =>
      (param && typedValue(param, scope, value, token)) ??
      (type === "static" ? describeUntyped(value) : [code(value)]),
  );
  const isSignedOrder = param?.type.startsWith("int") && (comparison === "greater" || comparison === "less");
  const caveat = isSignedOrder ? " (compared without sign, so negative numbers count as the largest)" : "";
  return say`${subject} ${RELATIONS[comparison]} ${listOf(described, "or")}${caveat}`;
}
