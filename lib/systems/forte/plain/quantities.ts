import { type Address, type Hex, toFunctionSelector } from "viem";
import { parseFunction } from "@/lib/abi/signature";
import { parseEffect, parseExpression } from "../language/parse";
import { type EffectSyntax, type Expression, isComparison, type Reference } from "../language/syntax";
import { parseEncodedValues } from "../policy/signatures";
import type { PolicySource, RuleSource } from "../policy/source";
import { tried } from "../policy/tried";

// The engine has only bare numbers. What they measure is worked out from what they are compared with.

export type Quantity = "amount" | "time";
export type Party = "sender" | "receiver";

/** What is known of the names in one calling function's rules. */
export interface Meanings {
  /** The encoded values that are a transfer's own parts. */
  parts: Map<string, Party | "amount">;
  /** Foreign calls that read a party's balance of the token. */
  balances: Map<string, Party>;
  quantityOf(reference: Reference): Quantity | undefined;
}

export interface ParsedRule {
  condition: Expression;
  positive: EffectSyntax[];
  negative: EffectSyntax[];
}

const OWN_PARTS: Record<Hex, (Party | "amount")[]> = {
  // Forte's client contracts send the caller after the function's own arguments.
  [toFunctionSelector("transfer(address,uint256)")]: ["receiver", "amount", "sender"],
  [toFunctionSelector("transferFrom(address,address,uint256)")]: ["sender", "receiver", "amount"],
  [toFunctionSelector("mint(address,uint256)")]: ["receiver", "amount"],
};
const USUAL_NAMES = {
  sender: /^address _?(from|sender|msgSender)$/i,
  receiver: /^address _?(to|receiver|recipient)$/i,
  amount: /^uint256 _?(value|amount)$/i,
};
/** A larger factor is likely to be a change of unit, as in `value / 1e18`. */
const LARGEST_FACTOR = 100_000n;

export function parseRule(
  rule: Pick<RuleSource, "Condition" | "PositiveEffects" | "NegativeEffects">,
): ParsedRule | undefined {
  const side = (texts: string[]): EffectSyntax[] => texts.filter((text) => text.trim()).map(parseEffect);
  return tried(() => ({
    condition: parseExpression(rule.Condition),
    positive: side(rule.PositiveEffects),
    negative: side(rule.NegativeEffects),
  }));
}

const isFactor = (expression: Expression): boolean =>
  expression.kind === "number" && expression.value <= LARGEST_FACTOR;

type Binary = Expression & { kind: "binary" };

/** Which operands measure the same thing as each other, or as the result. */
function sharing({ operator, left, right }: Binary): [boolean, boolean] {
  if (operator === "+" || operator === "-" || isComparison(operator)) return [true, true];
  if (operator !== "*" && operator !== "/") return [false, false];
  return [
    isFactor(right) && left.kind !== "number",
    operator === "*" && isFactor(left) && right.kind !== "number",
  ];
}

function quantityIn(expression: Expression, meanings: Meanings): Quantity | undefined {
  if (expression.kind === "reference") return meanings.quantityOf(expression);
  if (expression.kind !== "binary") return undefined;
  const [left, right] = sharing(expression);
  return (
    (left ? quantityIn(expression.left, meanings) : undefined) ??
    (right ? quantityIn(expression.right, meanings) : undefined)
  );
}

/** What the left and right operands measure, given what the whole is used as. */
export function operandQuantities(
  expression: Binary,
  used: Quantity | undefined,
  meanings: Meanings,
): (Quantity | undefined)[] {
  const quantity = (isComparison(expression.operator) ? undefined : used) ?? quantityIn(expression, meanings);
  return sharing(expression).map((shares) => (shares ? quantity : undefined));
}

export interface Leaf {
  expression: Expression;
  quantity: Quantity | undefined;
}

export function leavesOf(expression: Expression, meanings: Meanings, used?: Quantity): Leaf[] {
  if (expression.kind === "not") return leavesOf(expression.operand, meanings);
  if (expression.kind !== "binary") return [{ expression, quantity: used }];
  const [left, right] = operandQuantities(expression, used, meanings);
  return [...leavesOf(expression.left, meanings, left), ...leavesOf(expression.right, meanings, right)];
}

/** An update, as the calculation that relates the tracker to the value. */
export function updateAsExpression({ tracker, operator, value }: EffectSyntax & { kind: "update" }): Binary {
  return { kind: "binary", operator: operator ?? "==", left: tracker, right: value };
}

function ownMeanings(
  source: PolicySource,
  functionName: string,
  token: Address | undefined,
  trackers: Map<string, Quantity>,
): Meanings {
  const fn = source.CallingFunctions.find(({ Name }) => Name.trim() === functionName);
  const expected = OWN_PARTS[tried(() => parseFunction(fn?.FunctionSignature.trim() ?? "").selector) ?? "0x"];
  const values = (expected && tried(() => parseEncodedValues(fn?.EncodedValues ?? ""))) ?? [];
  // A name is only a label, so it counts where the selector and the position agree with it.
  const parts: Meanings["parts"] = new Map(
    values.flatMap(({ name, type }, position) => {
      const part = expected?.[position];
      return part && USUAL_NAMES[part].test(`${type} ${name}`) ? [[name, part] as const] : [];
    }),
  );
  const balances: Meanings["balances"] = new Map(
    source.ForeignCalls.flatMap((call) => {
      const party = parts.get(call.ValuesToPass.trim());
      const isBalance =
        call.CallingFunction.trim() === functionName &&
        call.Function.trim() === "balanceOf(address)" &&
        call.ReturnType === "uint256" &&
        call.Address.toLowerCase() === token?.toLowerCase();
      return isBalance && party && party !== "amount" ? [[call.Name.trim(), party] as const] : [];
    }),
  );
  const amounts = values.filter(
    ({ name, type }) => type === "uint256" && /^_?(value|amount)$|balance/i.test(name),
  );
  return {
    parts,
    balances,
    quantityOf({ prefix, name }) {
      if (prefix === "TR") return trackers.get(name);
      if (prefix === "GV") return name === "BLOCK_TIMESTAMP" ? "time" : undefined;
      const isAmount = prefix === "FC" ? balances.has(name) : amounts.some((each) => each.name === name);
      return isAmount ? "amount" : undefined;
    },
  };
}

export interface PolicyMeanings {
  /** The token in whose units amounts are given. */
  token: Address | undefined;
  trackers: Map<string, Quantity>;
  /** Mapped trackers of yes or no, which read as lists. */
  flags: Set<string>;
  /** The trackers that some rule writes. */
  updated: Set<string>;
  of(functionName: string): Meanings;
}

export function meaningsOf(source: PolicySource, token: Address | undefined): PolicyMeanings {
  const [trackers, updated, known] = [
    new Map<string, Quantity>(),
    new Set<string>(),
    new Map<string, Meanings>(),
  ];
  function of(functionName: string): Meanings {
    const name = functionName.trim();
    const meanings = known.get(name) ?? ownMeanings(source, name, token, trackers);
    known.set(name, meanings);
    return meanings;
  }
  for (const rule of source.Rules) {
    const parsed = parseRule(rule);
    if (!parsed) continue;
    const updates = [...parsed.positive, ...parsed.negative].filter((effect) => effect.kind === "update");
    for (const { tracker } of updates) updated.add(tracker.name);
    for (const whole of [parsed.condition, ...updates.map(updateAsExpression)])
      for (const { expression, quantity } of leavesOf(whole, of(rule.CallingFunction)))
        if (
          quantity &&
          expression.kind === "reference" &&
          expression.prefix === "TR" &&
          !trackers.has(expression.name)
        )
          trackers.set(expression.name, quantity);
  }
  const flags = source.MappedTrackers.filter(({ ValueType }) => ValueType === "bool").map(({ Name }) =>
    Name.trim(),
  );
  return { token, trackers, flags: new Set(flags), updated, of };
}
