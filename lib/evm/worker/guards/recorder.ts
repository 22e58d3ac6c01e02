import type { Address, Hex } from "viem";
import {
  type ForcedBranches,
  type FunctionPath,
  MADE_UP_MARK,
  type PathWrite,
  type StorageSlot,
} from "../../guard-types";
import { toWord } from "../../words";
import { addressOf } from "../bytes";
import type { RunState } from "../observer";
import type { Preimages } from "../preimages";
import { isCertainToRevert } from "./certain-revert";
import { OP } from "./opcodes";
import { FROM, isFrom, type Taint } from "./taint";
import { type TaintFrame, TaintTracker } from "./taint-tracker";

/** A JUMPI whose condition is no constant. */
export interface Branch {
  index: number;
  /** Where it is in the code and the calls. `place` adds how often the run has been there. */
  site: string;
  place: string;
  jumps: boolean;
  taint: Taint;
  /** The side that it took, and the other side, are certain to revert. */
  refuses: boolean;
  otherSideRefuses: boolean;
}

/** Records one run, and forces the branches that it is told to. */
export class Recorder {
  readonly branches: Branch[] = [];
  readonly writes = new Map<string, PathWrite>();
  readonly events: FunctionPath["events"] = [];
  readonly slotsRead = new Map<string, StorageSlot>();
  readonly codeSlots: StorageSlot[] = [];
  /** The accounts whose code was run or looked at, and those to which the call was delegated. */
  readonly codes = new Set<Address>();
  readonly delegates = new Set<Address>();
  /** The constants with which the code compared the call's selector. */
  readonly selectorsCompared = new Set<Hex>();
  steps = 0;
  makesCalls = false;
  actsOutside = false;
  callsAnything = false;
  /** The branch after which the run was certain to revert, or else its last. */
  refusalSite = "";

  private readonly tracker: TaintTracker;
  private readonly visits = new Map<string, number>();
  private readonly reverting = new Set<TaintFrame>();
  /** A frame whose last call failed. If it reverts now, it only passes that failure on. */
  private bubbling: TaintFrame | undefined;

  constructor(
    caller: Address,
    private readonly forced: ForcedBranches,
    private readonly preimages: Preimages,
    private readonly mostSteps: number,
    private readonly watchedSelector?: bigint,
  ) {
    this.tracker = new TaintTracker(BigInt(caller), preimages, (frame, callee) => {
      this.bubbling = callee && frame.run.stack.peek()[0] === 0n ? frame : undefined;
    });
  }

  get wasCutOff(): boolean {
    return this.steps > this.mostSteps;
  }

  step(opcode: number, run: RunState): void {
    if (++this.steps > this.mostSteps) run.interpreter.useGas(run.gasLeft + 1n);
    const frame = this.tracker.enter(run);
    if (opcode === OP.JUMPI) this.branch(frame);
    else if (opcode >= OP.LOG0) this.noteEffect(opcode, frame);
    else if (opcode === OP.SLOAD) {
      const slot = toWord(run.stack.peek()[0] as bigint);
      this.slotsRead.set(frame.contract + slot, { contract: frame.contract, slot });
    } else if (opcode === OP.EXTCODESIZE) this.codes.add(addressOf(run.stack.peek()[0] as bigint));
    else if (this.watchedSelector && (opcode === OP.EQ || opcode === OP.SUB || opcode === OP.XOR))
      this.noteSelector(run.stack.peek(2), this.watchedSelector);
    this.tracker.apply(opcode, frame);
  }

  noteWrite(contract: Address, slot: Hex, held: Hex, after: Hex): void {
    const { before = held, count = 0 } = this.writes.get(contract + slot) ?? {};
    this.writes.set(contract + slot, {
      contract,
      slot,
      path: this.preimages.pathOf(slot),
      before,
      after,
      count: count + 1,
    });
  }

  private branch(frame: TaintFrame): void {
    if (this.reverting.has(frame)) return;
    const { stack, code, programCounter: next } = frame.run;
    const [target = 0n, condition] = stack.peek(2);
    const taint = frame.stack[frame.stack.length - 2];
    const site = `${frame.id}:${next}:${stack.length}`;
    const revertsIf = (jumps: boolean): boolean =>
      jumps && code[Number(target)] !== 0x5b ? true : isCertainToRevert(code, jumps ? Number(target) : next);
    let jumps = condition !== 0n;
    if (taint) {
      const visit = this.visits.get(site) ?? 0;
      this.visits.set(site, visit + 1);
      const place = `${site}#${visit}`;
      jumps = this.forced[place] ?? jumps;
      stack.popN(2);
      stack.push(jumps ? 1n : 0n);
      stack.push(target);
      const sides = { refuses: revertsIf(jumps), otherSideRefuses: revertsIf(!jumps) };
      this.branches.push({ index: this.branches.length, site, place, jumps, taint, ...sides });
      if (isFrom(taint, FROM.caller | FROM.callerTest)) this.bubbling = undefined;
    }
    if (revertsIf(jumps)) this.reverting.add(frame);
    if (this.bubbling !== frame) this.refusalSite = site;
  }

  private noteEffect(opcode: number, { run, contract, stack }: TaintFrame): void {
    if (opcode > OP.LOG0 && opcode <= OP.LOG4)
      this.events.push({ contract, topic: toWord(run.stack.peek(3)[2] as bigint) });
    if (opcode === OP.CREATE || opcode === OP.CREATE2 || opcode === OP.SELFDESTRUCT) this.actsOutside = true;
    if (![OP.CALL, OP.CALLCODE, OP.DELEGATECALL, OP.STATICCALL].some((call) => call === opcode)) return;
    const [, address = 0n, ...rest] = run.stack.peek(5);
    const [to, target] = [addressOf(address), stack[stack.length - 2]];
    this.codes.add(to);
    this.makesCalls ||= opcode !== OP.DELEGATECALL;
    if (opcode === OP.STATICCALL) return;
    const isChosen = to.includes(MADE_UP_MARK);
    if (opcode === OP.CALL) {
      const [value, offset, size] = rest;
      this.actsOutside ||= isChosen || value !== 0n || address === 0n;
      // Made-up bytes begin with zeros, as no selector of the contract's own choice would.
      this.callsAnything ||=
        isChosen && Number(size) >= 4 && run.memory.read(Number(offset), 4).every((byte) => byte === 0);
    } else if (isChosen) this.makesCalls = this.actsOutside = this.callsAnything = true;
    else {
      this.codeSlots.push(...(target?.reads ?? []));
      this.delegates.add(to);
    }
  }

  private noteSelector(operands: bigint[], watched: bigint): void {
    for (const shift of [0n, 224n]) {
      const other =
        operands.includes(watched << shift) && operands.find((value) => value !== watched << shift);
      if (other && other >> shift < 1n << 32n && (other >> shift) << shift === other)
        this.selectorsCompared.add(`0x${toWord(other >> shift).slice(-8)}`);
    }
  }
}
