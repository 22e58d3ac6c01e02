import { concat, type Hex, keccak256, maxUint256, numberToHex, size, slice } from "viem";
import type { Decimal } from "@/lib/model/call";
import { Opcode, PType } from "../policy/content";

/** Thrown where the engine would revert. */
export class Halt extends Error {}

/** A fetched value: its ABI encoding, and the engine's type for it. */
export interface Value {
  bytes: Hex;
  pType: number;
}

export interface Trackers {
  read(id: number, key: bigint): Promise<Value>;
  /** A number is a slot's content; bytes are a placeholder's. */
  write(id: number, key: bigint | undefined, value: bigint | Hex): Promise<void>;
}

export const word = (value: bigint | number): Hex => numberToHex(value, { size: 32 });
export const isWordType = (pType: number): boolean =>
  pType === PType.uint256 || pType === PType.address || pType === PType.bool;
export const isTextType = (pType: number): boolean => pType === PType.string || pType === PType.bytes;

/** What a value is in a slot: text counts as its hash, and a missing word as zero. */
function slotOf({ bytes, pType }: Value): bigint {
  if (isTextType(pType)) return BigInt(keccak256(bytes));
  if (pType === PType.void || (bytes === "0x" && isWordType(pType))) return 0n;
  if (size(bytes) < 32) throw new Halt("a value is too short to read");
  return BigInt(slice(bytes, 0, 32));
}

/** Joins separately encoded values into one argument list. */
export function joinEncoded(values: Value[]): Hex {
  const tails = values.map(({ bytes, pType }) =>
    isWordType(pType) || pType === PType.void ? "0x" : (`0x${bytes.slice(66)}` as const),
  );
  let offset = values.length * 32;
  const heads = values.map(({ bytes, pType }, position) => {
    if (isWordType(pType) || pType === PType.void) return bytes;
    offset += size(tails[position] ?? "0x");
    return word(offset - size(tails[position] ?? "0x"));
  });
  return concat(["0x", ...heads, ...tails]);
}

function checked(result: bigint): bigint {
  if (result < 0n || result > maxUint256)
    throw new Halt(`a number ${result < 0n ? "went below zero" : "overflowed"} (Panic 0x11)`);
  return result;
}

const BINARY: Record<number, (left: bigint, right: bigint) => bigint | boolean> = {
  [Opcode.ASSIGN]: (_, right) => right,
  [Opcode.ADD]: (left, right) => checked(left + right),
  [Opcode.SUB]: (left, right) => checked(left - right),
  [Opcode.MUL]: (left, right) => checked(left * right),
  [Opcode.DIV](left, right) {
    if (right === 0n) throw new Halt("it divided by zero (Panic 0x12)");
    return left / right;
  },
  [Opcode.LT]: (left, right) => left < right,
  [Opcode.GT]: (left, right) => left > right,
  [Opcode.EQ]: (left, right) => left === right,
  [Opcode.NOTEQ]: (left, right) => left !== right,
  [Opcode.GTEQL]: (left, right) => left >= right,
  [Opcode.LTEQL]: (left, right) => left <= right,
  [Opcode.AND]: (left, right) => left !== 0n && right !== 0n,
  [Opcode.OR]: (left, right) => left !== 0n || right !== 0n,
};

/** Runs one instruction set as the engine does, and tells whether its last slot is true. */
export async function runInstructions(
  instructions: Decimal[],
  values: Value[],
  trackers: Trackers,
): Promise<boolean> {
  const slots: bigint[] = [];
  let next = 0;
  const take = (): bigint => BigInt(instructions[next++] ?? 0);
  const slot = (): bigint => slots[Number(take())] ?? 0n;
  function listed(position: bigint): Value {
    const value = values[Number(position)];
    if (!value) throw new Halt("it uses a placeholder that is not listed (Panic 0x32)");
    return value;
  }

  async function step(opcode: number): Promise<bigint | boolean> {
    if (opcode === Opcode.NUM) return take();
    if (opcode === Opcode.NOT) return slot() === 0n;
    if (opcode === Opcode.PLH) return slotOf(listed(take()));
    if (opcode === Opcode.PLHM) return slotOf(await trackers.read(Number(take()), slot()));
    if (opcode === Opcode.TRU || opcode === Opcode.TRUM) {
      const [id, source] = [Number(take()), take()];
      const key = opcode === Opcode.TRUM ? slot() : undefined;
      await trackers.write(id, key, take() === 0n ? (slots[Number(source)] ?? 0n) : listed(source).bytes);
      return 0n;
    }
    const operation = BINARY[opcode];
    if (!operation) throw new Halt(`it has the unknown opcode ${opcode}`);
    return operation(slot(), slot());
  }

  while (next < instructions.length) slots.push(BigInt(await step(Number(take()))));
  return (slots.at(-1) ?? 0n) !== 0n;
}
