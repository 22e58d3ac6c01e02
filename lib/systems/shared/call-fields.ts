import { encodeAbiParameters, type Hex } from "viem";
import { type FunctionChoice, parseFunction } from "@/lib/abi/signature";
import { parseValue } from "@/lib/abi/values";
import type { Field } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";

/** Its input suggests the functions of the contract in the form's `target` field. */
export function functionField(
  help: string = "Pick one, or type a signature or a 4-byte selector.",
): Field<FunctionChoice> {
  return { kind: "function", label: "Function", help, schema: parsedBy(parseFunction) };
}

/** The encoded arguments of the function whose signature has been typed. */
export function argumentsField(signature: string = ""): Field<Hex> {
  const fn = parsedBy(parseFunction).safeParse(signature).data?.fn;
  return {
    kind: "text",
    label: "Arguments",
    help: "Separated by commas, with lists in square brackets.",
    schema: parsedBy((text) => {
      if (!fn) throw new Error("Write the function's signature first.");
      return encodeAbiParameters(
        fn.inputs,
        parseValue({ type: "tuple", components: fn.inputs }, `[${text}]`, "Arguments") as unknown[],
      );
    }),
  };
}
