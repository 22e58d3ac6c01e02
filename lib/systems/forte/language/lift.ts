import { type Hex, hexToString, stringToHex } from "viem";
import type { Decimal } from "@/lib/model/call";
import { type Effect, EffectType, Opcode, type Placeholder, PType } from "../policy/content";
import { decodeValue, isArray, isHexBytes, isText, pTypeOf, typeOfPType } from "../policy/types";
import { hashOfBytes, OPCODES } from "./emit";
import { printExpression } from "./print";
import { type Operand, type Scope, spelling, targetOf } from "./scope";
import { type BinaryOperator, type EffectSyntax, type Expression, isArithmetic } from "./syntax";

/** Thrown when instructions cannot be decompiled faithfully. */
export class Unreadable extends Error {}

const OPERATORS = new Map(
  Object.entries(OPCODES).map(([operator, opcode]) => [opcode, operator as BinaryOperator]),
);
/** A slot may be used many times, so text could grow exponentially. */
const LARGEST_TREE = 500;

/** By hash. A stored literal counts only if it really hashes to the value that is compared. */
export function literalsByHash(dataValues: Hex[]): Map<bigint, Hex> {
  const readings = dataValues.flatMap((bytes) => {
    // Forte's SDK keeps a bytes literal as the text of its hex digits.
    const text = hexToString(bytes);
    return isHexBytes(text) ? [bytes, text.toLowerCase() as Hex] : [bytes];
  });
  return new Map(readings.map((bytes) => [hashOfBytes(bytes), bytes]));
}

interface Slot {
  expression: Expression;
  type: string;
  size: number;
  uses: number[];
}

function exactText(bytes: Hex): string {
  const text = hexToString(bytes);
  if (stringToHex(text) !== bytes) throw new Unreadable("it holds a text that is not valid UTF-8");
  return text;
}

/** Turns one instruction set back into syntax. */
export class Lifter {
  private readonly slots: Slot[] = [];
  private readonly used = new Set<number>();
  private update?: EffectSyntax;

  constructor(
    private readonly scope: Scope,
    private readonly placeholders: Placeholder[],
    private readonly literals: Map<bigint, Hex>,
  ) {}

  /** Arithmetic whose result is never used. It still runs, and can revert. */
  get hasIdleArithmetic(): boolean {
    const reached = new Set(this.used);
    for (const slot of reached) for (const use of this.slots[slot]?.uses ?? []) reached.add(use);
    return this.slots.some(
      ({ expression }, slot) =>
        !reached.has(slot) && expression.kind === "binary" && isArithmetic(expression.operator),
    );
  }

  private operand({ prefix, index }: Pick<Operand, "prefix" | "index">): Operand {
    const found = this.scope.find((operand) => operand.prefix === prefix && operand.index === index);
    if (found) return found;
    const kind = {
      "": "the undeclared encoded value at position",
      FC: "the missing foreign call",
      TR: "the missing tracker",
      GV: "the unknown global",
    }[prefix];
    throw new Unreadable(`it uses ${kind} ${index}`);
  }

  private placeholder(position: bigint): Operand {
    const placeholder = this.placeholders[Number(position)];
    if (!placeholder) throw new Unreadable("it uses a placeholder that is not listed");
    const operand = this.operand(targetOf(placeholder));
    // For these the placeholder's type, not the declared one, decides how the bytes are read.
    const wordLike = (pType: number): number =>
      pType === PType.address || pType === PType.bool
        ? PType.uint256
        : pType === PType.bytes
          ? PType.string
          : pType === PType.referenceArray
            ? PType.valueArray
            : pType;
    if (
      (operand.prefix === "" || operand.prefix === "TR") &&
      wordLike(placeholder.pType) !== wordLike(pTypeOf(operand.type))
    )
      throw new Unreadable(
        `it reads ${spelling(operand)}, a ${operand.type}, as a ${typeOfPType(placeholder.pType)}`,
      );
    return operand;
  }

  private slot(index: bigint | undefined): Slot {
    const slot = index === undefined ? undefined : this.slots[Number(index)];
    if (!slot) throw new Unreadable("it reads a value before computing it");
    return slot;
  }

  /** A literal's type is not stored, so it is inferred from the other operand. */
  private typed({ expression }: Slot, type: string): Expression {
    if (expression.kind !== "number") return expression;
    const { value } = expression;
    if ((type === "bool" && value <= 1n) || (type === "address" && value < 2n ** 160n))
      return { kind: type, value };
    if (!isText(type)) return expression;
    const bytes = this.literals.get(value);
    if (bytes === undefined) return { kind: "hash", value };
    return type === "string" && stringToHex(hexToString(bytes)) === bytes
      ? { kind: "string", text: hexToString(bytes) }
      : type === "bytes"
        ? { kind: "bytes", bytes }
        : { kind: "hash", value };
  }

  private reference(operand: Operand, keySlot?: bigint): Expression & { kind: "reference" } {
    if ((operand.keyType === undefined) !== (keySlot === undefined))
      throw new Unreadable(`it uses ${spelling(operand)} ${operand.keyType ? "without" : "with"} a key`);
    const key = operand.keyType && this.typed(this.slot(keySlot), operand.keyType);
    return { kind: "reference", prefix: operand.prefix, name: operand.name, ...(key && { key }) };
  }

  private store(tracker: Operand, source: bigint, mode: bigint | undefined, keySlot?: bigint): void {
    if (this.update) throw new Unreadable("it updates several trackers in one effect");
    const target = this.reference(tracker, keySlot);
    if (keySlot !== undefined) this.used.add(Number(keySlot));
    if (mode === 1n) {
      this.update = { kind: "update", tracker: target, value: this.reference(this.placeholder(source)) };
      return;
    }
    if (mode !== 0n || isText(tracker.type))
      throw new Unreadable(`it updates ${spelling(tracker)} in a way that the engine refuses`);
    this.used.add(Number(source));
    const value = this.typed(this.slot(source), tracker.type);
    const isCompound = value.kind === "binary" && printExpression(value.left) === printExpression(target);
    this.update =
      isCompound && isArithmetic(value.operator)
        ? { kind: "update", tracker: target, operator: value.operator, value: value.right }
        : { kind: "update", tracker: target, value };
  }

  private step(opcode: number, take: () => bigint): Omit<Slot, "size"> {
    const read = (operand: Operand, keySlot?: bigint): Omit<Slot, "size"> => ({
      expression: this.reference(operand, keySlot),
      type: isArray(operand.type) ? "uint256" : operand.type,
      uses: keySlot === undefined ? [] : [Number(keySlot)],
    });
    if (opcode === Opcode.NUM)
      return { expression: { kind: "number", value: take() }, type: "uint256", uses: [] };
    if (opcode === Opcode.PLH) {
      const operand = this.placeholder(take());
      // Forte's SDK reads a mapped tracker's own placeholder, and ignores the result.
      return operand.keyType
        ? {
            expression: { kind: "reference", prefix: "TR", name: operand.name },
            type: operand.type,
            uses: [],
          }
        : read(operand);
    }
    if (opcode === Opcode.PLHM) return read(this.operand({ prefix: "TR", index: Number(take()) }), take());
    if (opcode === Opcode.TRU || opcode === Opcode.TRUM) {
      const [tracker, source] = [this.operand({ prefix: "TR", index: Number(take()) }), take()];
      const keySlot = opcode === Opcode.TRUM ? take() : undefined;
      this.store(tracker, source, take(), keySlot);
      return { expression: { kind: "number", value: 0n }, type: "uint256", uses: [] };
    }
    const first = take();
    if (opcode === Opcode.NOT)
      return {
        expression: { kind: "not", operand: this.typed(this.slot(first), "bool") },
        type: "bool",
        uses: [Number(first)],
      };
    const second = take();
    const [left, right] = [this.slot(first), this.slot(second)];
    if (opcode === Opcode.ASSIGN) return { ...right, uses: [Number(second)] };
    const operator = OPERATORS.get(opcode);
    if (!operator) throw new Unreadable(`it has the unknown opcode ${opcode}`);
    const meets = (other: Slot): string =>
      operator === "==" || operator === "!="
        ? other.type
        : operator.length > 1 && /^[A-Z]/.test(operator)
          ? "bool"
          : "uint256";
    return {
      expression: {
        kind: "binary",
        operator,
        left: this.typed(left, meets(right)),
        right: this.typed(right, meets(left)),
      },
      type: isArithmetic(operator) ? "uint256" : "bool",
      uses: [Number(first), Number(second)],
    };
  }

  private run(instructions: Decimal[]): void {
    let next = 0;
    const take = (): bigint => {
      const word = instructions[next++];
      if (word === undefined) throw new Unreadable("its instructions end early");
      return BigInt(word);
    };
    while (next < instructions.length) {
      const slot = this.step(Number(take()), take);
      const size = slot.uses.reduce((total, use) => total + (this.slots[use]?.size ?? 0), 1);
      if (size > LARGEST_TREE) throw new Unreadable("it reuses values too often to be written out");
      this.slots.push({ ...slot, size });
    }
  }

  condition(instructions: Decimal[]): Expression {
    this.run(instructions);
    this.used.add(this.slots.length - 1);
    if (this.update) throw new Unreadable("its condition updates a tracker");
    return this.typed(this.slot(BigInt(this.slots.length - 1)), "bool");
  }

  private eventValue({ dynamicParam, eventPlaceholderIndex, pType, param }: Effect): Expression | undefined {
    if (dynamicParam) return this.reference(this.placeholder(BigInt(eventPlaceholderIndex)));
    const type = typeOfPType(pType);
    const word = param.length >= 66 ? (param.slice(0, 66) as Hex) : "0x";
    if (type === "bytes" && word !== "0x") return { kind: "bytes", bytes: word };
    const value =
      type === "void" || isArray(type) ? undefined : decodeValue(type, type === "string" ? param : word);
    if (typeof value !== "string") throw new Unreadable("an event's value is not of its type");
    if (type === "string") return { kind: "string", text: value };
    if (type === "uint256") return value === "0" ? undefined : { kind: "number", value: BigInt(word) };
    return { kind: type === "bool" ? "bool" : "address", value: BigInt(word) };
  }

  effect(effect: Effect): EffectSyntax {
    if (effect.effectType === EffectType.revert) return { kind: "revert", message: effect.errorMessage };
    if (effect.effectType === EffectType.event)
      return {
        kind: "emit",
        text: exactText(effect.text.replace(/(00)+$/, "") as Hex),
        value: this.eventValue(effect),
      };
    this.run(effect.instructionSet);
    if (this.update) return this.update;
    const [only, second] = this.slots;
    if (only?.expression.kind === "reference" && only.expression.prefix === "FC" && !second)
      return { kind: "call", call: only.expression };
    throw new Unreadable("an effect computes a value and does nothing with it");
  }
}
