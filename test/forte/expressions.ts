import fc from "fast-check";
import { maxUint256 } from "viem";

// Random texts over the numbers a, b, c and the bool flag, and an evaluator that shares nothing with the compiler.

export const amounts = fc.oneof(
  { weight: 8, arbitrary: fc.bigInt(0n, 12n) },
  { weight: 1, arbitrary: fc.constantFrom(2n ** 128n, maxUint256) },
);

const bracketed = (inner) =>
  fc.tuple(inner, fc.boolean()).map(([text, round]) => (round ? `(${text})` : `[${text}]`));
const chained = (operand, operator, most) =>
  fc
    .tuple(operand, fc.array(fc.tuple(operator, operand), { maxLength: most }))
    .map(([first, rest]) => [first, ...rest.flat()].join(" "));
const leaf = fc.oneof(fc.constantFrom("a", "b", "c"), fc.constantFrom("a", "b", "1", "2", "3", "7", "0x10"));

export const sums = (depth = 1) =>
  chained(
    depth ? fc.oneof(leaf, leaf, bracketed(sums(depth - 1))) : leaf,
    fc.constantFrom("+", "+", "-", "*", "/"),
    3,
  );

export function conditions(depth = 1) {
  const comparison = fc
    .tuple(sums(depth), fc.constantFrom("==", "!=", "<", "<=", ">", ">="), leaf, fc.boolean())
    .map(([left, operator, right, swap]) =>
      (swap ? [right, operator, left] : [left, operator, right]).join(" "),
    );
  const plain = fc.oneof(
    comparison,
    fc.constantFrom("flag", "flag == false", "a"),
    ...(depth ? [bracketed(conditions(depth - 1))] : []),
  );
  const term = fc.tuple(fc.constantFrom("", "", "NOT ", "NOT NOT "), plain).map((parts) => parts.join(""));
  return fc
    .constantFrom("AND", "OR")
    .chain((operator) => chained(term, fc.constant(operator), 2))
    .filter((text) => text.split(" ").length <= 90);
}

const RANKS = ["AND OR", "NOT", "== != < <= > >=", "+ -", "* /"].map((line) => line.split(" "));
const rankOf = (token) => RANKS.findIndex((operators) => operators.includes(token));

function operate(operator, a, b) {
  if (operator === "/" && b === 0n) throw new RangeError("panic 0x12");
  const result = BigInt(
    {
      "+": a + b,
      "-": a - b,
      "*": a * b,
      "/": b && a / b,
      "==": a === b,
      "!=": a !== b,
      "<": a < b,
      "<=": a <= b,
      ">": a > b,
      ">=": a >= b,
      AND: a !== 0n && b !== 0n,
      OR: a !== 0n || b !== 0n,
    }[operator],
  );
  if (result < 0n || result > maxUint256) throw new RangeError("panic 0x11");
  return result;
}

/** By shunting yard. The number, or the panic that checked arithmetic meets first. */
export function evaluate(text, variables) {
  const [values, waiting] = [[], []];
  const reduce = (rank) => {
    while (rankOf(waiting.at(-1)) >= rank) {
      const [operator, right] = [waiting.pop(), values.pop()];
      values.push(operator === "NOT" ? BigInt(right === 0n) : operate(operator, values.pop(), right));
    }
  };
  try {
    for (const token of `(${text})`.match(/\w+|[=!<>]=|\S/g)) {
      if (["(", "[", "NOT"].includes(token)) waiting.push(token);
      else if ([")", "]"].includes(token)) {
        reduce(0);
        waiting.pop();
      } else if (rankOf(token) >= 0) {
        reduce(rankOf(token));
        waiting.push(token);
      } else values.push(BigInt({ ...variables, false: 0n }[token] ?? token));
    }
    return values[0];
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}
