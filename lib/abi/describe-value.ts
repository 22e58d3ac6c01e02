import { type AbiParameter, type Address, getAddress, type Hex } from "viem";
import { groupDigits } from "@/lib/model/format";
import { account, amount, code, joined, quote, type Sentence, say } from "@/lib/model/sentence";
import { arrayShapeOf, fieldsOf, fieldValues } from "./parameters";

/** A decoded value, whole. `token` gives an integer its unit. */
export function describeValue(param: AbiParameter, value: unknown, token?: Address): Sentence {
  const array = arrayShapeOf(param);
  if (array) return say`[${joined((value as unknown[]).map((item) => describeValue(array.element, item)))}]`;
  const fields = fieldsOf(param);
  if (fields) {
    const values = fieldValues(fields, value);
    const described = fields.map(
      (field, index) => say`${field.name ? `${field.name}: ` : ""}${describeValue(field, values[index])}`,
    );
    return say`(${joined(described)})`;
  }
  if (param.type === "address") return [account(value as Address)];
  if (param.type === "string") return [quote(value as string)];
  if (typeof value === "bigint" || typeof value === "number")
    return [token ? amount(BigInt(value), token) : groupDigits(value)];
  return [code(String(value))];
}

/** The address in a 32-byte word, when the word is too large to be an ordinary number. */
export function addressInWord(word: string): Address | undefined {
  const isPaddedAddress = /^0x0{24}[0-9a-f]{40}$/.test(word) && BigInt(word) >= 2n ** 104n;
  return isPaddedAddress ? getAddress(`0x${word.slice(26)}`) : undefined;
}

/** Bytes of unknown type, in the most likely reading. */
export function describeUntyped(bytes: Hex): Sentence {
  const address = addressInWord(bytes);
  if (address) return [account(address)];
  return /^0x0{38}[0-9a-f]{26}$/.test(bytes) ? [groupDigits(BigInt(bytes))] : [code(bytes)];
}
