import { ARITY, OP, rearrange } from "./opcodes";

const MOST_STEPS = 4_000;
const ESCAPES = new Set<number>([OP.STOP, OP.RETURN, OP.SELFDESTRUCT]);

const known = new WeakMap<Uint8Array, Map<number, boolean>>();

/** Follows both sides of each branch, knowing only the jump targets that the code itself pushes. */
function everyPathReverts(code: Uint8Array, start: number): boolean {
  const open: [number, (number | undefined)[]][] = [[start, []]];
  const seen = new Set<string>();
  let steps = 0;
  for (let next = open.pop(); next; next = open.pop()) {
    let [at, stack] = next;
    const state = `${at} ${stack}`;
    if (seen.has(state)) continue;
    seen.add(state);
    for (; ; at++) {
      const opcode = code[at] ?? OP.STOP;
      if (++steps > MOST_STEPS || ESCAPES.has(opcode)) return false;
      if (rearrange(opcode, stack)) continue;
      const arity = ARITY[opcode];
      if (!arity || opcode === OP.REVERT) break;
      if (opcode >= OP.PUSH0 && opcode <= OP.PUSH32) {
        const bytes = code.subarray(at + 1, at + 1 + opcode - OP.PUSH0);
        stack.push(bytes.length <= 3 ? bytes.reduce((value, byte) => value * 256 + byte, 0) : undefined);
        at += opcode - OP.PUSH0;
        continue;
      }
      const target = stack.at(-1);
      stack.length = Math.max(0, stack.length - arity[0]);
      if (arity[1] > 0) stack.push(undefined);
      if (opcode !== OP.JUMP && opcode !== OP.JUMPI) continue;
      if (target === undefined) return false;
      if (opcode === OP.JUMPI) open.push([at + 1, [...stack]]);
      // Old compilers revert by jumping to a place that is no JUMPDEST.
      if (code[target] === 0x5b) open.push([target, stack]);
      break;
    }
  }
  return true;
}

/** Whether execution that reaches `at` must end in a revert. False where that cannot be told. */
export function isCertainToRevert(code: Uint8Array, at: number): boolean {
  const answers = known.get(code) ?? new Map<number, boolean>();
  known.set(code, answers);
  const answer = answers.get(at) ?? everyPathReverts(code, at);
  answers.set(at, answer);
  return answer;
}
