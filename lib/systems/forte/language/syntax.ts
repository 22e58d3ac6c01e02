import type { Hex } from "viem";
import type { Span } from "../policy/problem";

export type ArithmeticOperator = "+" | "-" | "*" | "/";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "AND" | "OR";

export type Literal =
  | { kind: "number" | "address" | "bool"; value: bigint }
  | { kind: "string"; text: string }
  | { kind: "bytes"; bytes: Hex }
  /** Text or bytes of which only the hash was stored. */
  | { kind: "hash"; value: bigint };

/** The empty prefix is for an encoded value. */
export type Prefix = "" | "FC" | "TR" | "GV";

export interface Reference {
  kind: "reference";
  prefix: Prefix;
  name: string;
  key?: Expression;
}

export type Expression = (
  | Literal
  | Reference
  | { kind: "not"; operand: Expression }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
) & { span?: Span };

export type EffectSyntax =
  | { kind: "revert"; message: string }
  | { kind: "emit"; text: string; value?: Expression; span?: Span }
  | { kind: "call"; call: Expression }
  | {
      kind: "update";
      tracker: Reference & { span?: Span };
      operator?: ArithmeticOperator;
      value: Expression;
    };

export const isArithmetic = (operator: string): operator is ArithmeticOperator => /^[-+*/]$/.test(operator);
export const isLogic = (operator: string): boolean => operator === "AND" || operator === "OR";
export const isComparison = (operator: string): operator is ComparisonOperator =>
  /^([=!<>]=|<|>)$/.test(operator);

const KEYWORDS = /^(and|or|not|true|false)$/i;

export function isName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** A tracker's or a foreign call's name. One that is more than a word is written in quotes: `TR:"daily total"`. */
export function isLabel(text: string): boolean {
  return text === text.trim() && /^[^\p{C}\p{Zl}\p{Zp}"\\,#<]{1,200}$/u.test(text);
}

/** An encoded value has no prefix, so it cannot share a keyword's name. */
export function isArgumentName(text: string): boolean {
  return isName(text) && !KEYWORDS.test(text);
}
