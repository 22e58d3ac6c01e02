import { getAddress, numberToHex } from "viem";
import { spelling } from "./scope";
import { type EffectSyntax, type Expression, isArithmetic, isLogic } from "./syntax";

function escapeUnits(character: string): string {
  return character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escapeUnits)}"`;
}

function grouped(expression: Expression): string {
  const text = printExpression(expression);
  if (expression.kind === "binary" && isArithmetic(expression.operator)) return `[${text}]`;
  return expression.kind === "binary" || expression.kind === "not" ? `(${text})` : text;
}

/**
 * Nested arithmetic always gets square brackets, so that nothing depends on precedence. Forte's SDK, which may
 * be given an exported file, gets precedence wrong.
 */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "number":
      return expression.value.toString();
    case "address":
      return getAddress(numberToHex(expression.value, { size: 20 }));
    case "bool":
      return String(expression.value === 1n);
    case "string":
      // Unescaped, a text that starts with 0x would be read as bytes.
      return quoted(expression.text).replace(/^"0x/, '"\\u0030x');
    case "bytes":
      return `"${expression.bytes}"`;
    case "hash":
      return `hash(${numberToHex(expression.value, { size: 32 })})`;
    case "reference": {
      const { key } = expression;
      return `${spelling(expression)}${key ? `(${printExpression(key)})` : ""}`;
    }
    case "not":
      return `NOT ${grouped(expression.operand)}`;
    case "binary": {
      const { operator, left, right } = expression;
      const side = (operand: Expression): string => {
        const inner = operand.kind === "binary" ? operand.operator : undefined;
        if (!inner || isArithmetic(operator)) return grouped(operand);
        const isClear = isLogic(operator)
          ? !isLogic(inner) || (inner === operator && operand === left)
          : isArithmetic(inner) && operator !== "!=";
        return isClear ? printExpression(operand) : grouped(operand);
      };
      return `${side(left)} ${operator} ${side(right)}`;
    }
  }
}

export function printEffect(effect: EffectSyntax): string {
  switch (effect.kind) {
    case "revert":
      return effect.message === "" ? "revert" : `revert(${quoted(effect.message)})`;
    case "emit":
      return `emit ${quoted(effect.text)}${effect.value ? `, ${printExpression(effect.value)}` : ""}`;
    case "call":
      return printExpression(effect.call);
    case "update":
      return `${printExpression(effect.tracker).replace("TR:", "TRU:")} ${effect.operator ?? ""}= ${grouped(effect.value)}`;
  }
}
