export const OP = {
  STOP: 0x00,
  SUB: 0x03,
  EQ: 0x14,
  XOR: 0x18,
  KECCAK256: 0x20,
  BALANCE: 0x31,
  ORIGIN: 0x32,
  CALLER: 0x33,
  CALLVALUE: 0x34,
  CALLDATALOAD: 0x35,
  CALLDATACOPY: 0x37,
  CODECOPY: 0x39,
  EXTCODESIZE: 0x3b,
  EXTCODECOPY: 0x3c,
  RETURNDATASIZE: 0x3d,
  RETURNDATACOPY: 0x3e,
  EXTCODEHASH: 0x3f,
  TIMESTAMP: 0x42,
  NUMBER: 0x43,
  SELFBALANCE: 0x47,
  MLOAD: 0x51,
  MSTORE: 0x52,
  MSTORE8: 0x53,
  SLOAD: 0x54,
  SSTORE: 0x55,
  JUMP: 0x56,
  JUMPI: 0x57,
  TLOAD: 0x5c,
  TSTORE: 0x5d,
  MCOPY: 0x5e,
  PUSH0: 0x5f,
  PUSH32: 0x7f,
  DUP1: 0x80,
  SWAP1: 0x90,
  LOG0: 0xa0,
  LOG4: 0xa4,
  CREATE: 0xf0,
  CALL: 0xf1,
  CALLCODE: 0xf2,
  RETURN: 0xf3,
  DELEGATECALL: 0xf4,
  CREATE2: 0xf5,
  STATICCALL: 0xfa,
  REVERT: 0xfd,
  INVALID: 0xfe,
  SELFDESTRUCT: 0xff,
} as const;

type Arity = readonly [pops: number, pushes: number];

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

const BY_ARITY: [Arity, number[]][] = [
  [
    [0, 0],
    [0x00, 0x5b],
  ],
  [
    [0, 1],
    [
      0x30,
      ...range(0x32, 0x34),
      0x36,
      0x38,
      0x3a,
      0x3d,
      ...range(0x41, 0x48),
      0x4a,
      ...range(0x58, 0x5a),
      ...range(0x5f, 0x7f),
    ],
  ],
  [
    [1, 0],
    [0x50, 0x56, 0xff],
  ],
  [
    [1, 1],
    [0x15, 0x19, 0x1e, 0x31, 0x35, 0x3b, 0x3f, 0x40, 0x49, 0x51, 0x54, 0x5c],
  ],
  [
    [2, 0],
    [0x52, 0x53, 0x55, 0x57, 0x5d, 0xa0, 0xf3, 0xfd],
  ],
  [
    [2, 1],
    [
      ...range(0x01, 0x07),
      0x0a,
      0x0b,
      ...range(0x10, 0x14),
      ...range(0x16, 0x18),
      ...range(0x1a, 0x1d),
      0x20,
    ],
  ],
  [
    [3, 0],
    [0x37, 0x39, 0x3e, 0x5e, 0xa1],
  ],
  [
    [3, 1],
    [0x08, 0x09, 0xf0],
  ],
  [
    [4, 0],
    [0x3c, 0xa2],
  ],
  [[4, 1], [0xf5]],
  [[5, 0], [0xa3]],
  [[6, 0], [0xa4]],
  [
    [6, 1],
    [0xf4, 0xfa],
  ],
  [
    [7, 1],
    [0xf1, 0xf2],
  ],
];

/** By opcode. DUP and SWAP have none, and neither has an invalid opcode. */
export const ARITY: (Arity | undefined)[] = Array(256).fill(undefined);
for (const [arity, opcodes] of BY_ARITY) for (const opcode of opcodes) ARITY[opcode] = arity;

/** Applies a DUP or SWAP to a stack whose top is its end. False for any other opcode. */
export function rearrange<Item>(opcode: number, stack: (Item | undefined)[]): boolean {
  if (opcode < OP.DUP1 || opcode >= OP.LOG0) return false;
  const depth = opcode < OP.SWAP1 ? opcode - OP.DUP1 : opcode - OP.SWAP1 + 1;
  while (stack.length <= depth) stack.unshift(undefined);
  const top = stack.length - 1;
  const item = stack[top - depth];
  if (opcode < OP.SWAP1) stack.push(item);
  else [stack[top - depth], stack[top]] = [stack[top], item];
  return true;
}
