import type { Hex } from "viem";

const MOST_STEPS = 2_000;
const WORD = 1n << 256n;

const OP = {
  EXP: 0x0a,
  ISZERO: 0x15,
  CALLVALUE: 0x34,
  CALLDATALOAD: 0x35,
  CALLDATASIZE: 0x36,
  POP: 0x50,
  MSTORE: 0x52,
  JUMP: 0x56,
  JUMPI: 0x57,
  JUMPDEST: 0x5b,
  PUSH0: 0x5f,
  DUP1: 0x80,
  SWAP1: 0x90,
  LOG0: 0xa0,
  REVERT: 0xfd,
  INVALID: 0xfe,
};

/** DIV, LT, GT, EQ, AND, XOR and SHR: what dispatchers use to find and compare a selector. */
const BINARY: Record<number, (top: bigint, next: bigint) => bigint | boolean> = {
  4: (top, next) => (next === 0n ? 0n : top / next),
  16: (top, next) => top < next,
  17: (top, next) => top > next,
  20: (top, next) => top === next,
  22: (top, next) => top & next,
  24: (top, next) => top ^ next,
  28: (top, next) => (top < 256n ? next >> top : 0n),
};

/**
 * Follows a contract's dispatcher for this calldata. True if it reverts with no data before it looks at any state,
 * as it does for a selector that it lacks. A fallback function, a proxy or an unfamiliar opcode gives false.
 */
export function isRefusedByCode(code: Hex, calldata: Hex): boolean {
  const stack: bigint[] = [];
  // A missing operand makes the real call fail, which is all that is ever concluded here.
  const pop = (): bigint => stack.pop() ?? 0n;
  const bytesAt = (hex: Hex, offset: number, length: number): bigint =>
    BigInt(`0x0${hex.slice(2 + 2 * offset, 2 + 2 * (offset + length)).padEnd(2 * length, "0")}`);
  // Some chains give their precompiles a stub that reverts at once, and run other code in its place.
  let hasReadSelector = false;
  for (let [at, steps] = [0, 0]; steps < MOST_STEPS; steps++) {
    const op = Number.parseInt(code.slice(2 + 2 * at, 4 + 2 * at), 16);
    const binary = BINARY[op];
    at += 1;
    if (binary) stack.push(BigInt(binary(pop(), pop())));
    else if (op >= OP.PUSH0 && op < OP.DUP1) {
      stack.push(bytesAt(code, at, op - OP.PUSH0));
      at += op - OP.PUSH0;
    } else if (op >= OP.DUP1 && op < OP.SWAP1) stack.push(stack.at(OP.DUP1 - op - 1) ?? 0n);
    else if (op >= OP.SWAP1 && op < OP.LOG0) {
      const top = pop();
      stack.push(...stack.splice(OP.SWAP1 - op - 1, 1, top));
    } else if (op === OP.JUMP) at = Number(pop());
    else if (op === OP.JUMPI) {
      const target = Number(pop());
      if (pop() !== 0n) at = target;
    } else if (op === OP.CALLDATALOAD) {
      hasReadSelector = true;
      stack.push(bytesAt(calldata, Number(pop()), 32));
    } else if (op === OP.EXP) {
      const [base, exponent] = [pop(), pop()];
      if (exponent > 256n) return false;
      stack.push(base ** exponent % WORD);
    } else if (op === OP.CALLDATASIZE) stack.push(BigInt(calldata.length / 2 - 1));
    else if (op === OP.CALLVALUE) stack.push(0n);
    else if (op === OP.ISZERO) stack.push(BigInt(pop() === 0n));
    else if (op === OP.POP) pop();
    else if (op === OP.MSTORE) stack.splice(-2);
    else if (op === OP.REVERT) return hasReadSelector && stack.at(-2) === 0n;
    else if (op !== OP.JUMPDEST) return hasReadSelector && op === OP.INVALID;
  }
  return false;
}
