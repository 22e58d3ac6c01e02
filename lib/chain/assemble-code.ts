import type { Hex } from "viem";

/** Only opcodes that every EVM chain has, so no PUSH0. */
const OPCODES: Record<string, number> = {
  ADD: 0x01,
  SUB: 0x03,
  LT: 0x10,
  GT: 0x11,
  EQ: 0x14,
  ISZERO: 0x15,
  ADDRESS: 0x30,
  BALANCE: 0x31,
  CALLER: 0x33,
  CALLDATALOAD: 0x35,
  CALLDATASIZE: 0x36,
  CALLDATACOPY: 0x37,
  EXTCODESIZE: 0x3b,
  EXTCODECOPY: 0x3c,
  RETURNDATASIZE: 0x3d,
  RETURNDATACOPY: 0x3e,
  EXTCODEHASH: 0x3f,
  POP: 0x50,
  MSTORE: 0x52,
  JUMP: 0x56,
  JUMPI: 0x57,
  GAS: 0x5a,
  DUP1: 0x80,
  DUP2: 0x81,
  DUP3: 0x82,
  DUP4: 0x83,
  DUP5: 0x84,
  SWAP2: 0x91,
  CALL: 0xf1,
  RETURN: 0xf3,
  REVERT: 0xfd,
  INVALID: 0xfe,
};

const [JUMPDEST, PUSH3] = ["5b", "62"];

function isOperand(word: string): boolean {
  return /^(\d+|[a-z]+)$/.test(word);
}

/** Words are opcodes, decimal numbers to push, `label:` and `label`, which pushes its place. `//` starts a comment. */
export function assembleCode(source: string): Hex {
  const words = source.replace(/\/\/.*/g, "").match(/\S+/g) ?? [];
  const labels = new Map<string, number>();
  let offset = 0;
  for (const word of words) {
    if (word.endsWith(":")) labels.set(word.slice(0, -1), offset);
    offset += isOperand(word) ? 4 : 1;
  }
  const bytes = words.map((word) => {
    if (word.endsWith(":")) return JUMPDEST;
    const value = OPCODES[word] ?? labels.get(word) ?? Number(word);
    if (!(value < 2 ** 24)) throw new Error(`Cannot assemble "${word}".`);
    return isOperand(word)
      ? PUSH3 + value.toString(16).padStart(6, "0")
      : value.toString(16).padStart(2, "0");
  });
  return `0x${bytes.join("")}`;
}
