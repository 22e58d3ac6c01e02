import { type Address, getAddress, numberToHex } from "viem";
import { formatDuration, groupDigits } from "@/lib/model/format";
import { account, amount, code, listOf, quote, type Sentence, say, time } from "@/lib/model/sentence";
import { printExpression } from "../language/print";
import { spelling } from "../language/scope";
import {
  type BinaryOperator,
  type EffectSyntax,
  type Expression,
  isArithmetic,
  isComparison,
  isLogic,
  type Reference,
} from "../language/syntax";
import type { RuleSource } from "../policy/source";
import {
  type Meanings,
  operandQuantities,
  type PolicyMeanings,
  parseRule,
  type Quantity,
  updateAsExpression,
} from "./quantities";

const OPERATORS: Record<BinaryOperator, string> = {
  "==": "is",
  "!=": "is not",
  "<": "is less than",
  "<=": "is at most",
  ">": "is more than",
  ">=": "is at least",
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "divided by",
  AND: "and",
  OR: "or",
};
const TIME_OPERATORS: Partial<Record<BinaryOperator, string>> = {
  "<": "is before",
  "<=": "is at or before",
  ">": "is after",
  ">=": "is at or after",
};
const GLOBALS: Record<string, string> = {
  BLOCK_TIMESTAMP: "the time",
  BLOCK_NUMBER: "the block number",
  MSG_SENDER: "the calling contract",
  TX_ORIGIN: "the transaction's signer",
};
/** September 2001. A smaller number of seconds is a duration. */
const EARLIEST_DATE = 1_000_000_000n;
const LATEST_DATE = 253_402_300_799n;

export function quantityPhrase(value: bigint, quantity: Quantity | undefined, token?: Address): Sentence {
  if (quantity === "amount" && token) return [amount(value, token)];
  if (quantity !== "time" || value > LATEST_DATE) return [groupDigits(value)];
  if (value < EARLIEST_DATE) return [formatDuration(value)];
  // A time is shown to the minute.
  return say`${time(Number(value))}${value % 60n > 0n ? ` and ${formatDuration(value % 60n)}` : ""}`;
}

class Describer {
  constructor(
    private readonly meanings: Meanings,
    private readonly token: Address | undefined,
    private readonly flags: Set<string>,
  ) {}

  private reference({ prefix, name, key }: Reference): Sentence {
    const part = prefix === "" && this.meanings.parts.get(name);
    if (part) return [`the ${part}`];
    const holder = prefix === "FC" && this.meanings.balances.get(name);
    if (holder) return [`the ${holder}'s balance`];
    if (prefix === "GV" && Object.hasOwn(GLOBALS, name)) return [GLOBALS[name] ?? name];
    const own = prefix === "TR" ? quote(name) : code(spelling({ prefix, name }));
    return say`${own}${key ? say` of ${this.operand(key)}` : ""}`;
  }

  /** In brackets, unless it is a single value. */
  private operand(expression: Expression, used?: Quantity): Sentence {
    const words = this.value(expression, used);
    return expression.kind === "binary" || expression.kind === "not" ? say`(${words})` : words;
  }

  private value(expression: Expression, used?: Quantity): Sentence {
    switch (expression.kind) {
      case "number":
        return quantityPhrase(expression.value, used, this.token);
      case "address":
        return [account(getAddress(numberToHex(expression.value, { size: 20 })))];
      case "string":
        return [quote(expression.text)];
      case "reference":
        return this.reference(expression);
      case "not":
        return this.truth(expression.operand, false);
      case "binary": {
        const { operator, left, right } = expression;
        if (isLogic(operator)) return this.truth(expression, true);
        const quantities = operandQuantities(expression, used, this.meanings);
        const [first = [], second = []] = [left, right].map((side, at) =>
          isComparison(operator) && side.kind === "binary" && isArithmetic(side.operator)
            ? this.value(side, quantities[at])
            : this.operand(side, quantities[at]),
        );
        const isNow = left.kind === "reference" && spelling(left) === "GV:BLOCK_TIMESTAMP";
        return say`${first} ${(isNow && TIME_OPERATORS[operator]) || OPERATORS[operator]} ${second}`;
      }
      default:
        return [code(printExpression(expression))];
    }
  }

  /** Says that the expression holds, or that it does not. */
  truth(expression: Expression, holds: boolean): Sentence {
    if (expression.kind === "not") return this.truth(expression.operand, !holds);
    if (expression.kind === "reference" && expression.key && this.flags.has(expression.name))
      return say`${this.operand(expression.key)} is ${holds ? "" : "not "}on the list ${quote(expression.name)}`;
    if (expression.kind !== "binary" || isArithmetic(expression.operator))
      return say`${this.operand(expression)} is ${holds ? "true (not 0)" : "false (0)"}`;
    if (!holds) return say`it is not so that (${this.truth(expression, true)})`;
    const { operator, left, right } = expression;
    if (!isLogic(operator)) return this.value(expression);
    const side = (each: Expression): Sentence => {
      const isMixed = each.kind === "binary" && isLogic(each.operator) && each.operator !== operator;
      const isDoubleNot = each.kind === "not" && each.operand.kind === "not";
      return isMixed || isDoubleNot ? say`(${this.truth(each, true)})` : this.truth(each, true);
    };
    return say`${side(left)} ${OPERATORS[operator]} ${side(right)}`;
  }

  effect(effect: EffectSyntax): Sentence {
    if (effect.kind === "revert") return ["refuses the call"];
    if (effect.kind === "emit") return say`reports ${quote(effect.text)}`;
    if (effect.kind === "call") return say`calls ${code(printExpression(effect.call))}`;
    const [, used] = operandQuantities(updateAsExpression(effect), undefined, this.meanings);
    const [tracker, value] = [this.reference(effect.tracker), this.operand(effect.value, used)];
    return {
      "=": say`sets ${tracker} to ${value}`,
      "+": say`adds ${value} to ${tracker}`,
      "-": say`takes ${value} from ${tracker}`,
      "*": say`multiplies ${tracker} by ${value}`,
      "/": say`divides ${tracker} by ${value}`,
    }[effect.operator ?? "="];
  }
}

export type RuleCode = Pick<
  RuleSource,
  "Condition" | "PositiveEffects" | "NegativeEffects" | "CallingFunction"
>;

/** "It refuses the call unless the amount is at most 1,000 KRYPT." Undefined when the code does not parse. */
export function describeRule(rule: RuleCode, policy: PolicyMeanings): Sentence | undefined {
  const parsed = parseRule(rule);
  if (!parsed || parsed.positive.length + parsed.negative.length === 0) return undefined;
  const describer = new Describer(policy.of(rule.CallingFunction), policy.token, policy.flags);
  const condition = describer.truth(parsed.condition, true);
  const [positive = [], negative = []] = [parsed.positive, parsed.negative].map((effects) =>
    listOf(effects.map((effect) => describer.effect(effect))),
  );
  if (positive.length === 0) return say`It ${negative} unless ${condition}.`;
  if (negative.length === 0) return say`It ${positive} if ${condition}.`;
  return say`If ${condition}, it ${positive}. Otherwise it ${negative}.`;
}
