import {
  type AbiParameter,
  concat,
  encodeAbiParameters,
  type Hex,
  pad,
  parseAbiParameters,
  size,
} from "viem";
import { arrayShapeOf, fieldsOf } from "@/lib/abi/parameters";
import { sampleAddress } from "@/lib/evm/guard-types";

/** Bytecode shows only the fields of a struct that it uses, so zeros follow. */
const PADDING = pad("0x", { size: 32 * 32 });
const MOST_VALUES = 400;
const AMOUNT = 1_000n;

/** No value is zero and no list is empty, so that loops run and balances are needed. */
function sampleValues(params: readonly AbiParameter[]): unknown[] {
  let [values, addresses] = [0, 0];
  function sampleOf(param: AbiParameter): unknown {
    if (++values > MOST_VALUES) throw new RangeError("Too many values.");
    const [fields, array] = [fieldsOf(param), arrayShapeOf(param)];
    if (fields) return fields.map(sampleOf);
    if (array) return [sampleOf(array.element)];
    const [, kind, width] = /^([a-z]+)(\d*)$/.exec(param.type) ?? [];
    if (kind === "address") return sampleAddress(addresses++);
    if (kind === "bool") return true;
    if (kind === "string") return "a";
    if (kind === "bytes") return pad("0x01", { size: Number(width || 36) });
    return param.type === "uint160" ? BigInt(sampleAddress(addresses++)) : width === "8" ? 1n : AMOUNT;
  }
  return params.map(sampleOf);
}

/** Undefined for types that were inferred wrongly. */
export function parametersOf(types: string): readonly AbiParameter[] | undefined {
  try {
    return types === "" ? [] : parseAbiParameters(types);
  } catch {
    return undefined;
  }
}

/** Calldata with made-up arguments. Where they cannot be encoded, it has only zeros. */
export function sampleCall(selector: Hex, params: readonly AbiParameter[] = []): Hex {
  try {
    const encoded = encodeAbiParameters(params, sampleValues(params));
    return concat([selector, ...(size(encoded) > 0 ? [encoded] : []), PADDING]).toLowerCase() as Hex;
  } catch {
    return concat([selector, PADDING]);
  }
}
