import type { Hex } from "viem";
import { addressSchema } from "@/lib/model/schemas";
import { SourceError, type Span } from "../policy/problem";
import { isHexBytes } from "../policy/types";
import { parseNumber } from "./numbers";
import {
  type ArithmeticOperator,
  type BinaryOperator,
  type EffectSyntax,
  type Expression,
  isComparison,
  type Literal,
  type Prefix,
} from "./syntax";
import { type Token, tokenize } from "./tokens";

const DEEPEST = 100;
/** Well above the 90 instructions that the engine runs, and low enough to recurse over. */
const MOST_TOKENS = 1_000;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]" };
const HINTS = new Map([
  ["&&", "Write AND."],
  ["||", "Write OR."],
  ["!", "Write NOT."],
  ["=", "Write == to compare."],
  ["%", "The engine has no remainder operator."],
  ["“", 'Use straight quotes: "text".'],
]);

function numberOf(token: Token): Literal {
  const { text } = token;
  if (/^0x[0-9a-f]{40}$/i.test(text)) {
    const address = addressSchema.safeParse(text);
    if (!address.success) throw new SourceError(address.error.issues[0]?.message ?? "", token);
    return { kind: "address", value: BigInt(address.data) };
  }
  try {
    return { kind: "number", value: parseNumber(text) };
  } catch (error) {
    throw new SourceError((error as Error).message, token);
  }
}

function unquote(token: Token): string {
  const text = token.text.slice(1, -1).replace(/\\(u[0-9a-f]{4}|.)/gis, (_, escaped: string) => {
    if (escaped.length === 5) return String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    if ("\"'\\".includes(escaped)) return escaped;
    throw new SourceError(
      "After a backslash comes a quote, another backslash, or u and four hex digits.",
      token,
    );
  });
  if (/\p{Surrogate}/u.test(text))
    throw new SourceError("The text holds an unpaired UTF-16 surrogate.", token);
  return text;
}

function quotedOf(token: Token): Literal {
  const inner = token.text.slice(1, -1);
  if (!inner.startsWith("0x")) return { kind: "string", text: unquote(token) };
  if (isHexBytes(inner)) return { kind: "bytes", bytes: inner.toLowerCase() as Hex };
  throw new SourceError(
    "Quoted text that starts with 0x is bytes, and needs an even number of hex digits.",
    token,
  );
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.tokens = tokenize(source).filter(({ kind }) => kind !== "annotation");
    if (this.tokens.length > MOST_TOKENS)
      throw new SourceError("This is far longer than the engine can run.");
  }

  /** The next token's text, with keywords and prefixes in upper case. */
  peek(): string {
    const token = this.tokens[this.position];
    return token?.kind === "text" ? '"' : (token?.text.toUpperCase() ?? "");
  }

  next(expected: string): Token {
    const token = this.tokens[this.position];
    if (!token || token.kind === "invalid") throw this.unexpected(expected);
    this.position += 1;
    return token;
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.position += 1;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  unexpected(expected: string): SourceError {
    const token = this.tokens[this.position];
    if (!token)
      return new SourceError(
        `Expected ${expected}, but the text ends.`,
        this.tokens.at(-1) ?? { from: 0, to: this.source.length },
      );
    if (token.kind === "invalid" && /^["']/.test(token.text))
      return new SourceError("This text has no closing quote.", token);
    return new SourceError(
      HINTS.get(token.text) ?? `Expected ${expected}, but found ${token.text.slice(0, 40)}.`,
      token,
    );
  }

  end(): void {
    if (this.position < this.tokens.length) throw this.unexpected("an operator or the end");
  }

  text(): Token {
    if (this.peek() !== '"') throw this.unexpected("a text in quotes");
    return this.next("a text");
  }

  private since(start: number): Span {
    return { from: this.tokens[start]?.from ?? 0, to: this.tokens[this.position - 1]?.to ?? 0 };
  }

  /** Left-associative. */
  private chain(operators: string[], operand: () => Expression): Expression {
    const start = this.position;
    let left = operand();
    while (operators.includes(this.peek())) {
      const operator = this.next("an operator").text.toUpperCase() as BinaryOperator;
      left = { kind: "binary", operator, left, right: operand(), span: this.since(start) };
    }
    return left;
  }

  expression(): Expression {
    const start = this.position;
    let left = this.negation();
    const operator = this.peek();
    if (operator !== "AND" && operator !== "OR") return left;
    while (this.accept(operator))
      left = { kind: "binary", operator, left, right: this.negation(), span: this.since(start) };
    if (this.peek() === "AND" || this.peek() === "OR")
      throw new SourceError(
        "AND and OR are mixed without brackets, which has no agreed meaning. Bracket the part that goes together.",
        this.tokens[this.position],
      );
    return left;
  }

  private negation(): Expression {
    const start = this.position;
    if (++this.depth > DEEPEST)
      throw new SourceError(`Brackets nest at most ${DEEPEST} deep.`, this.tokens[start]);
    const parsed: Expression = this.accept("NOT")
      ? { kind: "not", operand: this.negation(), span: this.since(start) }
      : this.comparison();
    this.depth -= 1;
    return parsed;
  }

  private comparison(): Expression {
    const start = this.position;
    const sum = (): Expression => this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.atom()));
    const left = sum();
    const operator = this.peek();
    if (!isComparison(operator)) return left;
    this.position += 1;
    const right = sum();
    if (isComparison(this.peek()))
      throw new SourceError("Comparisons cannot be chained. Join two with AND.", this.tokens[this.position]);
    return { kind: "binary", operator, left, right, span: this.since(start) };
  }

  private bracketed(opener: string): Expression {
    const inner = this.expression();
    this.expect(CLOSERS[opener] ?? ")");
    return inner;
  }

  /** Parses the rest of a reference whose first token has been consumed. */
  reference(token: Token, prefix: Prefix): Expression & { kind: "reference" } {
    const start = this.position - 1;
    const name = token.text.slice(token.text.indexOf(":") + 1).replace(/^"(.*)"$/s, "$1");
    if (name === "") throw new SourceError(`A name must follow ${token.text}`, token);
    const key = prefix === "TR" && this.accept("(") ? this.bracketed("(") : undefined;
    return { kind: "reference", prefix, name, ...(key && { key }), span: this.since(start) };
  }

  atom(): Expression {
    const start = this.position;
    const word = this.peek();
    if (word === "-") throw new SourceError("The engine has no negative numbers.", this.tokens[start]);
    const isValue =
      Object.hasOwn(CLOSERS, word) || (this.tokens[start]?.kind !== "symbol" && !/^(AND|OR|NOT)$/.test(word));
    if (!isValue) throw this.unexpected("a value");
    const token = this.next("a value");
    const span = this.since(start);
    if (token.kind === "symbol") return { ...this.bracketed(token.text), span: this.since(start) };
    if (token.kind === "number") return { ...numberOf(token), span };
    if (token.kind === "text") return { ...quotedOf(token), span };
    if (word.startsWith("TRU:"))
      throw new SourceError("TRU: updates a tracker, and starts an effect. Read one with TR:.", token);
    if (token.kind === "prefixed") return this.reference(token, word.slice(0, 2) as Prefix);
    if (word === "TRUE" || word === "FALSE") return { kind: "bool", value: word === "TRUE" ? 1n : 0n, span };
    if (word !== "HASH" || !this.accept("(")) return this.reference(token, "");
    const hash = this.bracketed("(");
    if (hash.kind !== "number") throw new SourceError("hash() takes a 32-byte number.", hash.span);
    return { kind: "hash", value: hash.value, span: this.since(start) };
  }
}

/** `* /` bind before `+ -`, then comparisons, then NOT, then AND or OR. Both kinds of bracket group anything. */
export function parseExpression(source: string): Expression {
  const parser = new Parser(source);
  const expression = parser.expression();
  parser.end();
  return expression;
}

function effectOf(parser: Parser): EffectSyntax {
  if (parser.accept("REVERT")) {
    if (!parser.accept("(")) return { kind: "revert", message: "" };
    const message = parser.peek() === ")" ? "" : unquote(parser.text());
    parser.expect(")");
    return { kind: "revert", message };
  }
  if (parser.accept("EMIT")) {
    const text = parser.text();
    return {
      kind: "emit",
      text: unquote(text),
      span: text,
      ...(parser.accept(",") && { value: parser.expression() }),
    };
  }
  if (parser.peek().startsWith("FC:")) return { kind: "call", call: parser.atom() };
  if (!parser.peek().startsWith("TRU:")) throw parser.unexpected("revert, emit, FC: or TRU:");
  const tracker = parser.reference(parser.next("a tracker"), "TR");
  if (!/^[-+*/]?=$/.test(parser.peek())) throw parser.unexpected("=, +=, -=, *= or /=");
  const operator = parser.next("an operator").text.slice(0, -1) as ArithmeticOperator | "";
  return { kind: "update", tracker, ...(operator && { operator }), value: parser.expression() };
}

export function parseEffect(source: string): EffectSyntax {
  const parser = new Parser(source);
  // Forte's SDK exports an update in square brackets.
  const isBracketed = parser.accept("[");
  const effect = effectOf(parser);
  if (isBracketed) parser.expect("]");
  parser.end();
  return effect;
}
