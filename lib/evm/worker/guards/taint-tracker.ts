import type { Address } from "viem";
import { MADE_UP_MARK } from "../../guard-types";
import { toWord } from "../../words";
import { addressOf, hexOf } from "../bytes";
import type { RunState } from "../observer";
import type { Preimages } from "../preimages";
import { taintOfComparison, taintOfLoad } from "./caller-tests";
import { ARITY, OP, rearrange } from "./opcodes";
import { FROM, isFrom, type MaybeTaint, TaintedBytes, taintOf, union } from "./taint";

/** One call's stack and memory, as taints. */
export interface TaintFrame {
  run: RunState;
  contract: Address;
  /** The calls that led here. It is the same in every run that gets here the same way. */
  id: string;
  stack: MaybeTaint[];
  memory: TaintedBytes;
  calldata: TaintedBytes;
  /** What its last call returned. `answer` stands for all of it where no real code answered. */
  returned: { bytes: TaintedBytes; answer: MaybeTaint };
  output: TaintedBytes;
  call?: { input: TaintedBytes; target: MaybeTaint; to: Address; outOffset: number; outSize: number };
}

const CALLER = taintOf(FROM.caller);
const FORWARDED_CALLER = taintOf(FROM.caller | FROM.forwarder);
const ANY_ARGUMENT = taintOf(FROM.argument);
const BLOCK = taintOf(FROM.block);
const SIGNER = taintOf(FROM.signer);
const ECRECOVER = addressOf(1n);
const LAST_PRECOMPILE = 0x100n;

function argumentBytes(size: number): TaintedBytes {
  const bytes = new TaintedBytes();
  for (let word = 0; 4 + 32 * word < size; word++)
    bytes.set(4 + 32 * word, 32, taintOf(FROM.argument, { argumentWords: 1 << Math.min(word, 30) }));
  return bytes;
}

/** Follows, through one run, what each value was computed from. Call `enter` and then `apply` before each opcode. */
export class TaintTracker {
  private readonly frames: TaintFrame[] = [];
  /** What the run has itself stored, by contract and slot. */
  private readonly stored = new Map<string, MaybeTaint>();

  constructor(
    private readonly caller: bigint,
    private readonly preimages: Preimages,
    /** `callee` is absent if the call ran no code. */
    private readonly onReturn: (frame: TaintFrame, callee: TaintFrame | undefined) => void,
  ) {}

  /** The frame in which the next opcode runs. */
  enter(run: RunState): TaintFrame {
    const current = this.frames[this.frames.length - 1];
    if (current?.run === run && !current.call) return current;
    const index = this.frames.findIndex((frame) => frame.run === run);
    if (index < 0) return this.open(run, current);
    const [callee] = this.frames.splice(index + 1);
    const frame = this.frames[index] as TaintFrame;
    this.finishCall(frame, callee);
    this.onReturn(frame, callee);
    return frame;
  }

  private open(run: RunState, parent: TaintFrame | undefined): TaintFrame {
    const frame: TaintFrame = {
      run,
      contract: hexOf(run.env.address.bytes),
      id: parent ? `${parent.id}/${parent.run.programCounter}` : "",
      stack: [],
      memory: new TaintedBytes(),
      calldata: parent ? (parent.call?.input ?? new TaintedBytes()) : argumentBytes(run.env.callData.length),
      returned: { bytes: new TaintedBytes(), answer: undefined },
      output: new TaintedBytes(),
    };
    this.frames.push(frame);
    return frame;
  }

  private finishCall(frame: TaintFrame, callee: TaintFrame | undefined): void {
    if (!frame.call) return;
    const { input, target, to, outOffset, outSize } = frame.call;
    frame.call = undefined;
    const asked = input.get(0, Number.POSITIVE_INFINITY);
    let answer: MaybeTaint;
    if (to === ECRECOVER) answer = SIGNER;
    else if (to.includes(MADE_UP_MARK) || isFrom(target, FROM.caller)) answer = ANY_ARGUMENT;
    else if (!callee && BigInt(to) > 0n && BigInt(to) <= LAST_PRECOMPILE) answer = asked;
    // A contract that is not there might have been asked about the caller, unless the arguments chose it.
    else if (!callee) answer = isFrom(target, FROM.argument | FROM.record) ? target : union(target, asked);
    frame.returned = { bytes: callee?.output ?? new TaintedBytes(), answer };
    if (answer) frame.memory.set(outOffset, outSize, answer);
    else frame.memory.copy(outOffset, Math.min(outSize, frame.run.returnBytes.length), frame.returned.bytes);
  }

  apply(opcode: number, frame: TaintFrame): void {
    const { stack } = frame;
    if (opcode >= OP.PUSH0 && opcode <= OP.PUSH32) stack.push(undefined);
    else if (!rearrange(opcode, stack)) {
      const [pops, pushes] = ARITY[opcode] ?? [0, 0];
      const taints: MaybeTaint[] = [];
      for (let count = 0; count < pops; count++) taints.push(stack.pop());
      const result = this.resultOf(opcode, frame, taints);
      if (pushes > 0) stack.push(result);
    }
  }

  /** `taints` are those of the operands, topmost first. */
  private resultOf(opcode: number, frame: TaintFrame, taints: MaybeTaint[]): MaybeTaint {
    const { run, memory } = frame;
    switch (opcode) {
      case OP.EQ:
      case OP.SUB:
      case OP.XOR: {
        if (!isFrom(taints[0], FROM.caller | FROM.signer) && !isFrom(taints[1], FROM.caller | FROM.signer))
          break;
        const [left = 0n, right = 0n] = run.stack.peek(2);
        return taintOfComparison(
          [
            { value: left, taint: taints[0] },
            { value: right, taint: taints[1] },
          ],
          this.caller,
          this.preimages,
        );
      }
      case OP.CALLER:
        return this.isCallersOwn(frame) ? CALLER : undefined;
      case OP.ORIGIN:
        return CALLER;
      case OP.CALLVALUE:
        return this.isCallersOwn(frame) ? ANY_ARGUMENT : undefined;
      case OP.TIMESTAMP:
      case OP.NUMBER:
      case OP.BALANCE:
      case OP.SELFBALANCE:
        return BLOCK;
      case OP.EXTCODESIZE:
      case OP.EXTCODEHASH:
        return isFrom(taints[0], FROM.caller) ? ANY_ARGUMENT : taints[0];
      case OP.RETURNDATASIZE:
        return frame.returned.answer;
      case OP.CALLDATALOAD:
        return this.loadCalldata(frame);
      case OP.KECCAK256:
        return memory.get(...(numbersOn(run, 2) as [number, number]));
      case OP.MLOAD:
        return memory.get(numbersOn(run, 1)[0] as number, 32);
      case OP.SLOAD:
      case OP.TLOAD: {
        const read = { contract: frame.contract, slot: toWord(run.stack.peek()[0] as bigint) };
        const stored = this.stored.get(`${opcode}${read.contract}${read.slot}`);
        return union(opcode === OP.SLOAD ? taintOfLoad(read, taints[0], this.preimages) : undefined, stored);
      }
      case OP.SSTORE:
      case OP.TSTORE:
        this.stored.set(`${opcode - 1}${frame.contract}${toWord(run.stack.peek()[0] as bigint)}`, taints[1]);
        return undefined;
      case OP.CALL:
      case OP.CALLCODE:
      case OP.DELEGATECALL:
      case OP.STATICCALL: {
        const [inOffset = 0, inSize = 0, outOffset = 0, outSize = 0] = numbersOn(run, taints.length).slice(
          -4,
        );
        const to = addressOf(run.stack.peek(2)[1] as bigint);
        frame.call = { input: memory.slice(inOffset, inSize), target: taints[1], to, outOffset, outSize };
        // Sending ether fails for lack of balance. Any other failure has its cause in the callee.
        return taints.length === 7 && run.stack.peek(3)[2] !== 0n ? BLOCK : undefined;
      }
      default:
        if (taints.length > 1 && ARITY[opcode]?.[1] === 0) this.moveBytes(opcode, frame, taints[1]);
    }
    return taints.reduce(union, undefined);
  }

  /** The transaction's own frame, or one that it delegates to. */
  private isCallersOwn({ run }: TaintFrame): boolean {
    return BigInt(hexOf(run.env.caller.bytes)) === this.caller;
  }

  private loadCalldata({ run, calldata }: TaintFrame): MaybeTaint {
    const [offset = 0] = numbersOn(run, 1);
    const { callData } = run.env;
    const isLastWord = offset === callData.length - 20 || offset === callData.length - 32;
    if (isLastWord && callData.length % 32 === 24 && BigInt(hexOf(callData.subarray(-20))) === this.caller)
      return FORWARDED_CALLER;
    // The first word is read for its selector, and forcing a branch on that would enter another function.
    return offset === 0 ? undefined : calldata.get(offset, 32);
  }

  private moveBytes(opcode: number, frame: TaintFrame, value: MaybeTaint): void {
    const { run, memory, returned } = frame;
    const operands = numbersOn(run, ARITY[opcode]?.[0] ?? 0);
    const [to = 0, from = 0, size = 0] = operands.slice(-3);
    if (opcode === OP.MSTORE || opcode === OP.MSTORE8) memory.set(to, opcode === OP.MSTORE ? 32 : 1, value);
    else if (opcode === OP.RETURN || opcode === OP.REVERT) frame.output = memory.slice(to, from);
    else if (opcode === OP.CALLDATACOPY) memory.copy(to, size, frame.calldata.slice(from, size));
    else if (opcode === OP.MCOPY) memory.copy(to, size, memory.slice(from, size));
    else if (opcode === OP.CODECOPY || opcode === OP.EXTCODECOPY) memory.set(to, size, undefined);
    else if (opcode === OP.RETURNDATACOPY && returned.answer) memory.set(to, size, returned.answer);
    else if (opcode === OP.RETURNDATACOPY) memory.copy(to, size, returned.bytes.slice(from, size));
  }
}

function numbersOn({ stack }: RunState, count: number): number[] {
  return stack.peek(count).map(Number);
}
