// Where the Transaction Builder reads a value that we accept in another way, or not at all.
import { LosslessNumber } from "lossless-json";
import type { AbiParameter } from "viem";
import { parseValue } from "@/lib/abi/values";
import { arrayType, tupleComponents } from "@/lib/abi/values/types";

const NO_DATA = "cannot encode it, and would send this call with no data";

/** The end of a sentence that starts "the Transaction Builder …", or undefined if it agrees with us. */
export function builderDifference(param: AbiParameter, given: unknown): string | undefined {
  if (given instanceof LosslessNumber) return "refuses a file with a number that is not in quotes";
  if (typeof given !== "string") return given === true ? undefined : NO_DATA;
  if (/^(tuple|string\[)/.test(param.type)) {
    try {
      return differenceInJson(param, JSON.parse(given));
    } catch {
      return NO_DATA;
    }
  }
  if (!arrayType(param)) return differenceInScalar(param, given);
  const hasOnlyBareBrackets = /^\s*\[/.test(given) && !/[({]|["']\s*\[|\\/.test(given);
  return hasOnlyBareBrackets && !hasCapitalPrefix(param, given) ? undefined : NO_DATA;
}

function hasCapitalPrefix(param: AbiParameter, text: string): boolean {
  return param.type.startsWith("address") && text.includes("0X");
}

function differenceInScalar(param: AbiParameter, text: string): string | undefined {
  const isPadded = /^(address|bytes)/.test(param.type) && text !== text.trim();
  return isPadded || hasCapitalPrefix(param, text) ? NO_DATA : undefined;
}

/** Inside JSON, the Builder hands values to its encoder as they are. */
function differenceInJson(param: AbiParameter, value: unknown): string | undefined {
  const array = arrayType(param);
  const components = tupleComponents(param);
  if (array || components) {
    if (typeof value !== "object" || value === null) return NO_DATA;
    const differences = Object.entries(value).map(([key, item]) => {
      const type =
        array?.item ??
        (Array.isArray(value) ? components?.[Number(key)] : components?.find(({ name }) => name === key));
      return type ? differenceInJson(type, item) : NO_DATA;
    });
    return differences.includes(NO_DATA) ? NO_DATA : differences.find(Boolean);
  }
  if (typeof value === "number") return Number.isSafeInteger(value) ? undefined : NO_DATA;
  if (typeof value !== "string") return undefined;
  if (param.type === "bool")
    return parseValue(param, value)
      ? undefined
      : "reads a quoted false inside a tuple as true; Ambit reads it as false";
  if (param.type !== "string" && /["'[]/.test(value)) return NO_DATA;
  return differenceInScalar(param, value);
}
