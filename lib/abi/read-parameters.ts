import type { AbiParameter } from "viem";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";

const TYPE = /^(address|bool|string|tuple|bytes|u?int)([1-9]\d{0,2})?((?:\[(?:[1-9]\d{0,8})?\])*)$/;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isIdentifier(name: unknown): name is string {
  return typeof name === "string" && /^[A-Za-z_$][\w$]{0,255}$/.test(name);
}

/** Checks untrusted ABI parameters, and spells their types as selectors do (`uint` is `uint256`). */
export function readParameters(input: unknown, depth: number = 0): AbiParameter[] {
  if (!Array.isArray(input)) throw invalid("its parameters are not a list");
  return input.map((item): AbiParameter => {
    if (!isRecord(item) || typeof item.type !== "string") throw invalid("a parameter has no type");
    const name = item.name ?? "";
    if (name !== "" && !isIdentifier(name)) throw invalid("a parameter's name is not a Solidity name");
    const type = canonicalType(item.type.trim());
    const innerDepth = depth + type.split("[").length;
    if (innerDepth > LIMITS.valueDepth) throw invalid(`its types nest more than ${LIMITS.valueDepth} deep`);
    return {
      name,
      type,
      ...(typeof item.internalType === "string" && { internalType: item.internalType }),
      ...(item.indexed === true && { indexed: true }),
      ...(type.startsWith("tuple") && { components: readComponents(item.components, innerDepth) }),
    };
  });
}

function readComponents(input: unknown, depth: number): AbiParameter[] {
  if (!Array.isArray(input) || input.length === 0) throw invalid("a tuple has no components");
  return readParameters(input, depth);
}

function canonicalType(type: string): string {
  const [, base, size, dimensions] = (type.length <= 1_000 && TYPE.exec(type)) || [];
  const isInteger = base === "uint" || base === "int";
  if (base && !size) return isInteger ? `${base}256${dimensions}` : type;
  if (isInteger && Number(size) % 8 === 0 && Number(size) <= 256) return type;
  if (base === "bytes" && Number(size) <= 32) return type;
  throw invalid(`${JSON.stringify(type.slice(0, 40))} is not a type that can be encoded`);
}

function invalid(reason: string): AmbitError {
  return new AmbitError("invalid-abi", reason);
}
