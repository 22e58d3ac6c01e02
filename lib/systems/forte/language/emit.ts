import { encodeAbiParameters, type Hex, keccak256, stringToHex } from "viem";
import { Opcode } from "../policy/content";
import { SourceError, type Span } from "../policy/problem";
import { isArray, isText, pTypeOf } from "../policy/types";
import { printExpression } from "./print";
import { type Operand, resolve, type Scope, spelling } from "./scope";
import { type BinaryOperator, type Expression, isArithmetic, isLogic, type Reference } from "./syntax";

export const OPCODES: Record<BinaryOperator, number> = {
  "+": Opcode.ADD,
  "-": Opcode.SUB,
  "*": Opcode.MUL,
  "/": Opcode.DIV,
  "<": Opcode.LT,
  ">": Opcode.GT,
  "==": Opcode.EQ,
  "!=": Opcode.NOTEQ,
  ">=": Opcode.GTEQL,
  "<=": Opcode.LTEQL,
  AND: Opcode.AND,
  OR: Opcode.OR,
};

const MOST_INSTRUCTIONS = 90;

/** How the engine sees text and bytes. */
export function hashOfBytes(bytes: Hex): bigint {
  return BigInt(keccak256(encodeAbiParameters([{ type: "bytes" }], [bytes])));
}

/** The values that the engine fetches before it runs a condition, or the effects of one branch. */
export class PlaceholderList {
  readonly operands: Operand[] = [];
  private readonly entered = new Set<Operand>();

  /** A foreign call's inputs must come before it, at every depth, or the engine silently takes entry 0. */
  positionOf(operand: Operand): number {
    if (!this.entered.has(operand)) {
      // Marked before recursing, since foreign calls read from the chain may depend on each other in a cycle.
      this.entered.add(operand);
      for (const needed of operand.needs ?? []) this.positionOf(needed);
      this.operands.push(operand);
    }
    return this.operands.indexOf(operand);
  }
}

interface Typed {
  slot: number;
  type: string;
}

const TYPE_WORDS: Record<string, string> = {
  uint256: "a number",
  address: "an address",
  bool: "true or false",
  string: "text",
  bytes: "bytes",
  hash: "text or bytes",
};
const inWords = (type: string): string => TYPE_WORDS[type] ?? `a ${type}`;

function suits(expression: Expression, type: string, wanted: string): boolean {
  if (type === wanted) return true;
  if (expression.kind === "number")
    return (wanted === "bool" && expression.value <= 1n) || (wanted === "address" && expression.value === 0n);
  return (
    (expression.kind === "string" && wanted === "bytes") || (expression.kind === "hash" && isText(wanted))
  );
}

function isEmptyText(expression: Expression): boolean {
  return expression.kind === "string"
    ? expression.text === ""
    : expression.kind === "bytes" && expression.bytes === "0x";
}

function mismatch(expression: Expression, type: string, complaint: string): SourceError {
  return new SourceError(
    `${printExpression(expression).slice(0, 80)} is ${inWords(type)}, ${complaint}.`,
    expression.span,
  );
}

/** One instruction set, with its types checked as it is written. */
export class Program {
  readonly words: bigint[] = [];
  /** Quoted literals, which the engine holds only as hashes. */
  readonly literals: { position: number; bytes: Hex }[] = [];
  private slots = 0;

  constructor(
    readonly scope: Scope,
    readonly list: PlaceholderList,
    readonly warn: (message: string, span?: Span) => void,
  ) {}

  push(opcode: number, ...operands: (number | bigint)[]): number {
    if (this.slots === MOST_INSTRUCTIONS)
      throw new SourceError(
        `The engine runs at most ${MOST_INSTRUCTIONS} values and operators in one expression. Split the rule.`,
      );
    this.words.push(BigInt(opcode), ...operands.map(BigInt));
    return this.slots++;
  }

  as(wanted: string, expression: Expression): number {
    const { slot, type } = this.value(expression);
    if (!suits(expression, type, wanted))
      throw mismatch(expression, type, `but ${inWords(wanted)} is needed here`);
    return slot;
  }

  /** As in the engine, a number counts as true unless it is zero. */
  truth(expression: Expression): number {
    const { slot, type } = this.value(expression);
    if (type !== "bool" && type !== "uint256")
      throw mismatch(expression, type, "not a condition. Compare it with something");
    return slot;
  }

  /** The slot of a mapped tracker's key; undefined for anything else. */
  keyOf(operand: Operand, { key, span }: Reference & Expression): number | undefined {
    if (operand.keyType && key) return this.as(operand.keyType, key);
    if (operand.keyType)
      throw new SourceError(`${spelling(operand)} is a mapped tracker: give its key in brackets.`, span);
    if (key) throw new SourceError(`${spelling(operand)} is not a mapped tracker, so it takes no key.`, span);
    return undefined;
  }

  read(operand: Operand, keySlot: number | undefined): number {
    const position = this.list.positionOf(operand);
    return keySlot === undefined
      ? this.push(Opcode.PLH, position)
      : this.push(Opcode.PLHM, operand.index, keySlot);
  }

  private reference(reference: Reference & Expression): Typed {
    const operand = resolve(this.scope, reference);
    const { type, prefix } = operand;
    const refuse = (reason: string): SourceError =>
      new SourceError(`${spelling(operand)} ${reason}.`, reference.span);
    if (type === "void") throw refuse("returns nothing, so it can only be an effect of its own");
    if (pTypeOf(type) === pTypeOf("void")) throw refuse(`is a ${type}, which the engine cannot read`);
    if (isArray(type) && prefix !== "")
      throw refuse(
        "is a list, and the engine would read its first stored word, not its length. Pass it to a foreign call",
      );
    if (prefix === "GV" && type === "bytes")
      throw refuse("is not encoded as other bytes are, so it never equals any. Pass it to a foreign call");
    // An encoded list stands for its length.
    return {
      slot: this.read(operand, this.keyOf(operand, reference)),
      type: isArray(type) ? "uint256" : type,
    };
  }

  private binary({ operator, left, right }: Expression & { kind: "binary" }): Typed {
    const opcode = OPCODES[operator];
    if (isLogic(operator))
      return { slot: this.push(opcode, this.truth(left), this.truth(right)), type: "bool" };
    if (operator !== "==" && operator !== "!=") {
      if (operator === "/" && right.kind === "number" && right.value === 0n)
        throw new SourceError("Dividing by zero would make every call revert.", right.span);
      return {
        slot: this.push(opcode, this.as("uint256", left), this.as("uint256", right)),
        type: isArithmetic(operator) ? "uint256" : "bool",
      };
    }
    const [first, second] = [this.value(left), this.value(right)];
    if (!suits(right, second.type, first.type) && !suits(left, first.type, second.type))
      throw mismatch(right, second.type, `but it is compared with ${inWords(first.type)}`);
    if (
      [left, right].some(isEmptyText) &&
      [left, right].some((side) => side.kind === "reference" && side.key)
    )
      this.warn(
        "A key that was never set does not equal the empty text. Keep a mapped bool to tell whether it is set.",
        (isEmptyText(left) ? left : right).span,
      );
    return { slot: this.push(opcode, first.slot, second.slot), type: "bool" };
  }

  value(expression: Expression): Typed {
    switch (expression.kind) {
      case "string":
      case "bytes": {
        const bytes = expression.kind === "bytes" ? expression.bytes : stringToHex(expression.text);
        this.literals.push({ position: this.words.length + 1, bytes });
        return { slot: this.push(Opcode.NUM, hashOfBytes(bytes)), type: expression.kind };
      }
      case "reference":
        return this.reference(expression);
      case "not":
        return { slot: this.push(Opcode.NOT, this.truth(expression.operand)), type: "bool" };
      case "binary":
        return this.binary(expression);
      default:
        return {
          slot: this.push(Opcode.NUM, expression.value),
          type: expression.kind === "number" ? "uint256" : expression.kind,
        };
    }
  }
}
