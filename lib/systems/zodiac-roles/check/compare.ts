import type { Hex } from "viem";
import type { Call } from "@/lib/model/call";
import { Operator } from "../conditions/model";
import type { Status } from "../status";
import { type Context, customApproves } from "./ask";
import { digitsAt, wordAt } from "./calldata";
import { Undecided } from "./halt";
import type { Span } from "./locate";
import type { Step } from "./program";

export type Violation = Exclude<Status, "Ok">;

const numberIn = (digits: string): bigint => BigInt(`0x${digits}`);

function order(data: Hex, { operator, operand }: Step, span: Span): Violation | undefined {
  const read = (word: bigint): bigint =>
    operator >= Operator.SignedIntGreaterThan ? BigInt.asIntN(256, word) : word;
  const excess = read(wordAt(data, span.start)) - read(numberIn(operand));
  if (operator === Operator.GreaterThan || operator === Operator.SignedIntGreaterThan)
    return excess > 0n ? undefined : "ParameterLessThanAllowed";
  return excess < 0n ? undefined : "ParameterGreaterThanAllowed";
}

/** The operand is 2 bytes of shift, 15 of mask and 15 expected. A value's padding counts as part of it. */
function bitmask(data: Hex, { inline, operand }: Step, { start, size }: Span): Violation | undefined {
  const value = inline ? digitsAt(data, start, size) : digitsAt(data, start + 32n, size - 32n);
  const from = 2 * Number.parseInt(operand.slice(0, 4), 16);
  if (from >= value.length) return "BitmaskOverflow";
  const masked = numberIn(value.slice(from, from + 30).padEnd(30, "0")) & numberIn(operand.slice(4, 34));
  return masked === numberIn(operand.slice(34)) ? undefined : "BitmaskNotAllowed";
}

/** The operators that look at one value and spend nothing. */
export function compare(context: Context, call: Call, step: Step, span: Span): Violation | undefined {
  const equals = (digits: string): Violation | undefined =>
    digitsAt(call.data, span.start, span.size) === digits ? undefined : "ParameterNotAllowed";
  switch (step.operator) {
    case Operator.EqualTo:
      return equals(step.operand);
    case Operator.EqualToAvatar:
      return equals(context.state.avatar.slice(2).toLowerCase().padStart(64, "0"));
    case Operator.GreaterThan:
    case Operator.LessThan:
    case Operator.SignedIntGreaterThan:
    case Operator.SignedIntLessThan:
      return order(call.data, step, span);
    case Operator.Bitmask:
      return bitmask(call.data, step, span);
    case Operator.Custom:
      return customApproves(context, call, span, step.operand) ? undefined : "CustomConditionViolation";
    default:
      throw new Undecided(`the condition uses operator ${step.operator}, which Ambit does not know`);
  }
}
