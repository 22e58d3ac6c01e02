// A condition as a desired-state file spells it: the contract's own tree, with names for its numbers.
import { getAddress, type Hex, maxInt256, maxUint256, minInt256, pad, size, slice, toHex } from "viem";
import { z } from "zod";
import { parsedBy } from "@/lib/kernel/fields";
import { integerValue, keysSchema, parseInteger } from "@/lib/kernel/section-values";
import { addressSchema, bytesSchema, parseInput } from "@/lib/model/schemas";
import { drawsOnAllowance } from "../allowance";
import { type Condition, Operator, ParamType } from "../conditions/model";
import { keyText, parseKey } from "../keys";

type Head = Pick<Condition, "operator" | "paramType">;

/** Above any amount in use, and below all but 1 in 2^32 addresses. */
const LEAST_ADDRESS = 2n ** 128n;

const isSigned = ({ operator }: Head): boolean =>
  operator === Operator.SignedIntGreaterThan || operator === Operator.SignedIntLessThan;
const comparesWord = ({ operator, paramType }: Head): boolean =>
  paramType === ParamType.Static && operator >= Operator.EqualTo && operator <= Operator.SignedIntLessThan;

function nameSchema(names: Record<string, number>): z.ZodType<number, string> {
  const known = Object.keys(names);
  return parsedBy((text) => {
    const name = known.find((each) => each.toLowerCase() === text.toLowerCase());
    if (!name) throw new Error(`Use one of: ${known.join(", ")}.`);
    return names[name] as number;
  }).meta({ examples: known });
}

function nameOf(names: Record<string, number>, value: number): string | undefined {
  return Object.keys(names).find((name) => names[name] === value);
}

function parseValue(head: Head, text: string): Hex {
  if (text === "") return "0x";
  if (drawsOnAllowance(head) && !/^0x/i.test(text)) return parseKey(text);
  if (comparesWord(head) && /^0x[0-9a-f]{40}$/i.test(text))
    return pad(parseInput(addressSchema, text, "The value").toLowerCase() as Hex);
  if (comparesWord(head) && !/^0x/i.test(text)) {
    const least = isSigned(head) || head.operator === Operator.EqualTo ? minInt256 : 0n;
    const number = parseInteger(text, least, isSigned(head) ? maxInt256 : maxUint256);
    return toHex(BigInt.asUintN(256, number), { size: 32 });
  }
  return parseInput(bytesSchema, text, "The value");
}

function snapshotValue(node: Condition): string | number | undefined {
  const { compValue } = node;
  if (compValue === "0x") return undefined;
  if (size(compValue) !== 32) return compValue;
  if (drawsOnAllowance(node)) return keyText(compValue);
  if (!comparesWord(node)) return compValue;
  const number = BigInt(compValue);
  if (isSigned(node)) return integerValue(BigInt.asIntN(256, number));
  if (node.operator !== Operator.EqualTo || number < LEAST_ADDRESS) return integerValue(number);
  return number < 2n ** 160n ? getAddress(slice(compValue, 12)) : compValue;
}

export const conditionSchema: z.ZodType<Condition> = z.lazy(() => nodeSchema);

const nodeSchema: z.ZodType<Condition> = keysSchema({
  type: nameSchema(ParamType),
  operator: nameSchema(Operator),
  value: z
    .string()
    .trim()
    .describe("Hex; for one word, also an address or a number; or an allowance's name.")
    .optional(),
  children: z.array(conditionSchema).optional(),
}).transform(({ type: paramType, operator, value = "", children = [] }, context) => {
  const { data, error } = parsedBy((text) => parseValue({ paramType, operator }, text)).safeParse(value);
  if (error) context.addIssue({ code: "custom", path: ["value"], message: error.issues[0]?.message });
  return { paramType, operator, compValue: data ?? "0x", children };
});

export function snapshotCondition(node: Condition): object {
  return {
    type: nameOf(ParamType, node.paramType),
    operator: nameOf(Operator, node.operator),
    value: snapshotValue(node),
    children: node.children.length > 0 ? node.children.map(snapshotCondition) : undefined,
  };
}
