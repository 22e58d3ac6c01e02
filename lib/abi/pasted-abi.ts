import type { AbiFunction } from "viem";
import { LIMITS } from "@/lib/model/limits";
import { isIdentifier, isRecord, readParameters } from "./read-parameters";
import { parseFunction } from "./signature";

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`The ABI is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

/** An ABI itself, a compiler artifact, or Etherscan's reply, whose ABI is JSON inside a string. */
function itemsIn(json: unknown): unknown[] {
  const inner = isRecord(json) ? (json.abi ?? json.result) : json;
  const items = typeof inner === "string" ? parseJson(inner) : inner;
  if (!Array.isArray(items))
    throw new Error("The JSON holds no ABI: expected a list, or an object with an abi field.");
  return items;
}

function functionIn(item: unknown): AbiFunction[] {
  if (typeof item === "string") {
    if (/^(event|error|constructor|fallback|receive|struct)\b/.test(item)) return [];
    const { fn } = parseFunction(item);
    return fn ? [fn] : [];
  }
  if (!isRecord(item) || (item.type ?? "function") !== "function") return [];
  if (!isIdentifier(item.name)) throw new Error("A function has no valid name.");
  const isView = item.stateMutability === "view" || item.stateMutability === "pure" || item.constant === true;
  const stateMutability = isView ? "view" : item.stateMutability === "payable" ? "payable" : "nonpayable";
  return [
    {
      type: "function",
      name: item.name,
      inputs: readParameters(item.inputs ?? []),
      outputs: [],
      stateMutability,
    },
  ];
}

/** The functions in JSON, or in signatures written one to a line. */
export function parsePastedAbi(pasted: string): AbiFunction[] {
  if (pasted.length > LIMITS.bodyBytes)
    throw new Error(`An ABI has at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`);
  const text = pasted.trim();
  const items = /^[[{"]/.test(text) ? itemsIn(parseJson(text)) : text.split(/\s*[\r\n]+\s*/).filter(Boolean);
  const functions = items.flatMap((item, index) => {
    try {
      return functionIn(item);
    } catch (cause) {
      throw new Error(`Entry ${index + 1}: ${(cause as Error).message}`, { cause });
    }
  });
  if (functions.length === 0) throw new Error("No function was found in it.");
  return functions;
}
