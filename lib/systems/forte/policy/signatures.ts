import type { AbiParameter, Hex } from "viem";
import { isDynamic } from "@/lib/abi/parameters";
import { parseFunction } from "@/lib/abi/signature";
import { isArgumentName } from "../language/syntax";
import { pTypeOf } from "./types";

function parameters(text: string): readonly AbiParameter[] {
  try {
    return parseFunction(`f(${text})`).fn?.inputs ?? [];
  } catch {
    throw new Error("Write types and names, such as: address to, uint256 value");
  }
}

/** What a calling contract sends to the engine, each value at its own 32-byte position. */
export function parseEncodedValues(text: string): { name: string; type: string }[] {
  const values = parameters(text);
  return values.map((value, position) => {
    const { name = "", type } = value;
    if (!isArgumentName(name))
      throw new Error(`Value ${position + 1} needs a name, other than and, or, not, true and false.`);
    if (values.findIndex((other) => other.name === name) < position)
      throw new Error(`Two values are named ${name}.`);
    if (!isDynamic(value) && /^tuple|\]$/.test(type))
      throw new Error(
        `${name} takes several positions, which the engine cannot follow. List its fields one by one.`,
      );
    return { name, type };
  });
}

/** A signature, or a selector with types as in 0x12345678(address), for a function whose name is not known. */
export function parseForeignFunction(text: string): { selector: Hex; types: string[] } {
  const [, bare, list = ""] = /^(0x[0-9a-f]{8})\((.*)\)$/is.exec(text.trim()) ?? [];
  const { selector, fn } = parseFunction(bare ?? text.trim());
  if (!fn && !bare) throw new Error("Write the function with its types, such as isDenied(address).");
  const types = (fn?.inputs ?? parameters(list)).map(({ type }) => type);
  const unsupported = types.find((type) => pTypeOf(type) === pTypeOf("void"));
  if (unsupported) throw new Error(`The engine cannot pass a ${unsupported}.`);
  return { selector, types };
}
