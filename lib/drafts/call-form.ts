import { type AbiFunction, concat, encodeAbiParameters, type Hex } from "viem";
import { decodeExactly } from "@/lib/abi/decode";
import { type FunctionChoice, parseFunction, signatureOf } from "@/lib/abi/signature";
import { formatValue, parseValue } from "@/lib/abi/values";
import type { FormValues } from "@/lib/kernel/action";
import { CALL, type Call, DELEGATECALL } from "@/lib/model/call";
import { addressSchema, bytesSchema, uintSchema } from "@/lib/model/schemas";

// A call as a form: `to`, `value`, `delegatecall`, and either `raw` with `data`, or `function` with an `argN` per input.

export interface CallForm {
  /** The chosen function, even while its arguments are unfinished. */
  fn?: AbiFunction;
  call?: Call;
  errors: Record<string, string>;
}

/** Also reads a selector with its arguments' types, as in `0x1234abcd(address,uint256)`, for a function with no known name. */
function parseCalled(text: string): FunctionChoice {
  const selector = /^0x[0-9a-f]{8}(?=\()/i.exec(text)?.[0].toLowerCase() as Hex | undefined;
  return selector ? { ...parseFunction(`unnamed${text.slice(10)}`), selector } : parseFunction(text);
}

export function readCallForm(values: FormValues): CallForm {
  const errors: Record<string, string> = {};
  function field<Value>(name: string, parse: (text: string) => Value): Value | undefined {
    try {
      return parse(values[name] ?? "");
    } catch (error) {
      const { issues, message } = error as Error & { issues?: { message: string }[] };
      errors[name] = issues?.[0]?.message ?? message;
      return undefined;
    }
  }

  const to = field("to", (text) => addressSchema.parse(text));
  const value = field("value", (text) => uintSchema.parse(text || "0"));
  let fn: AbiFunction | undefined;
  let data: Hex | undefined;
  if (values.raw === "true")
    data = field("data", (text) => bytesSchema.parse(text.replace(/\s/g, "") || "0x"));
  else {
    const chosen = field("function", (text) => parseCalled(text.trim()));
    fn = chosen?.fn;
    if (chosen && !fn)
      errors.function =
        "A selector does not say what its arguments are. Write the signature, or use raw calldata.";
    const inputs = fn?.inputs ?? [];
    const args = inputs.map((param, index) => field(`arg${index}`, (text) => parseValue(param, text)));
    if (chosen && fn && !args.includes(undefined))
      data = concat([chosen.selector, encodeAbiParameters(inputs, args)]).toLowerCase() as Hex;
  }
  const operation = values.delegatecall === "true" ? DELEGATECALL : CALL;
  return { fn, errors, call: to && value && data ? { to, value, data, operation } : undefined };
}

/** With arguments only when they encode back to the same bytes. */
export function toCallForm({ to, value, data, operation }: Call, fn?: AbiFunction): FormValues {
  const common = { to, value, data, delegatecall: String(operation === DELEGATECALL) };
  const args = fn && decodeExactly(fn, data)?.args;
  if (!fn || !args) return { ...common, raw: "true" };
  const typed = Object.fromEntries(
    fn.inputs.map((param, index) => [`arg${index}`, formatValue(param, args[index])]),
  );
  const values = { ...common, ...typed, function: signatureOf(fn) };
  return readCallForm(values).call?.data === data ? values : { ...common, raw: "true" };
}
