import { type Abi, decodeErrorResult, type Hex } from "viem";
import { describeValue } from "@/lib/abi/describe-value";
import { code, listOf, quote, type Sentence, say } from "@/lib/model/sentence";
import { SYSTEMS } from "@/lib/systems/registry";
import { COMMON_ABI } from "./common-abi";

const PANICS = new Map([
  [0x01n, "an assertion failed"],
  [0x11n, "a number overflowed"],
  [0x12n, "it divided by zero"],
  [0x21n, "a value is outside its enum"],
  [0x32n, "an index is outside its array"],
]);

/** Decoders throw on errors that are not theirs. */
function attempt(describe: () => Sentence | undefined): Sentence | undefined {
  try {
    return describe();
  } catch {
    return undefined;
  }
}

function describeByAbi(data: Hex, abi: Abi): Sentence {
  const { abiItem, errorName, args = [] } = decodeErrorResult({ abi, data });
  if (errorName === "Error") return [quote(String(args[0]))];
  if (errorName === "Panic")
    return say`the contract panicked: ${PANICS.get(args[0] as bigint) ?? `code ${args[0]}`}`;
  const inputs = "inputs" in abiItem ? abiItem.inputs : [];
  const values = inputs.map(
    (param, index) => say`${param.name ? `${param.name} ` : ""}${describeValue(param, args[index])}`,
  );
  return say`${code(errorName)}${values.length > 0 ? say`, with ${listOf(values)}` : ""}`;
}

/** Why a call reverted, to follow "because" or a colon. `abi` is the called contract's own. */
export function describeRevert(data: Hex, abi: Abi = []): Sentence {
  if (data === "0x") return say`the contract gave no reason`;
  for (const system of SYSTEMS) {
    const explained = attempt(() => system.explainRevert?.(data));
    if (explained) return explained;
  }
  return (
    attempt(() => describeByAbi(data, [...abi, ...COMMON_ABI])) ??
    say`the contract gave an unknown error, ${code(data)}`
  );
}
