import { type AbiFunction, type AbiParameter, type Hex, parseAbiItem, toFunctionSelector } from "viem";

export interface FunctionChoice {
  selector: Hex;
  /** Undefined when only the selector was given. */
  fn?: AbiFunction;
}

const LONGEST_SIGNATURE = 4_000;

/** A signature as people type it, with or without `function` and parameter names, or a bare selector. */
export function parseFunction(text: string): FunctionChoice {
  if (text === "") throw new Error("Choose a function.");
  if (/^0x[0-9a-f]{8}$/i.test(text)) return { selector: text.toLowerCase() as Hex };
  if (text.length > LONGEST_SIGNATURE)
    throw new Error(`A signature has at most ${LONGEST_SIGNATURE} characters.`);
  const tidy = text
    .replace(/^function\s+/, "")
    .replace(/[;\s]+$/, "")
    .replace(/\s+/g, " ")
    .replace(/^(\w+) \(/, "$1(")
    .replace(/\b(u?int)\b/g, (name) => `${name}256`);
  try {
    const fn = parseAbiItem(`function ${tidy}` as string) as AbiFunction;
    return { selector: toFunctionSelector(fn), fn };
  } catch {
    throw new Error(
      "Write a signature such as approve(address spender, uint256 amount), or a 4-byte selector.",
    );
  }
}

/** viem's own formatter drops the names of tuples. */
export function parameterList(params: readonly AbiParameter[]): string {
  const describe = (param: AbiParameter): string => {
    const type =
      "components" in param
        ? `(${parameterList(param.components)})${param.type.slice("tuple".length)}`
        : param.type;
    return param.name ? `${type} ${param.name}` : type;
  };
  return params.map(describe).join(", ");
}

/** With parameter names; `parseFunction` reads it back. */
export function signatureOf(fn: AbiFunction): string {
  return `${fn.name}(${parameterList(fn.inputs)})`;
}
