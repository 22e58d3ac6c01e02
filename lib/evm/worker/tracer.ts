import type { EVMResult, Message } from "@ethereumjs/evm";
import type { Address, Hex } from "viem";
import { EVM_LIMITS } from "../limits";
import type { Frame, StorageWrite, Trace } from "../types";
import { lower, toWord } from "../words";
import { addressOf, checksummed, hexOf } from "./bytes";
import { EnvironmentUses } from "./environment-use";
import type { LazyState } from "./lazy-state";
import type { Observer, OpcodeHooks, RunState } from "./observer";
import { Preimages } from "./preimages";
import type { Session } from "./session";

interface Store {
  frame: number;
  contract: Address;
  slot: Hex;
  before: Hex;
  value: Hex;
}

/** A selector and eight words. */
const SHORT_INPUT = 260;

function kindOf({ to, delegatecall, isStatic, codeAddress }: Message & { to: object }): Frame["kind"] {
  // CALLCODE, like DELEGATECALL, runs foreign code on the caller's storage.
  if (delegatecall || !codeAddress.equals(to)) return "delegatecall";
  return isStatic ? "staticcall" : "call";
}

/** Records the calls, logs and writes of the transactions that one machine runs. */
export class Tracer {
  private readonly frames: Frame[] = [];
  private readonly open: { index: number; data: Uint8Array }[] = [];
  private readonly stores: Store[] = [];
  private readonly logs: Trace["logs"] = [];
  private readonly selfDestructs: Trace["ether"] = [];
  private readonly preimages = new Preimages();
  private readonly environment = new EnvironmentUses(() => this.current);

  private inputBytes = 0;

  constructor(private readonly session: Session) {}

  private get current(): number {
    return this.open.at(-1)?.index ?? 0;
  }

  observers(state: LazyState): Observer[] {
    const addressIn = (run: RunState): Address => checksummed(hexOf(run.env.address.bytes));
    const before: OpcodeHooks = {
      SSTORE: async (run) => {
        const [slot, value] = run.stack.peek(2).map(toWord) as [Hex, Hex];
        const contract = addressIn(run);
        const held = await state.slot(lower(contract), slot);
        if (held !== value) this.stores.push({ frame: this.current, contract, slot, before: held, value });
      },
      SELFDESTRUCT: async (run) => {
        const [from, to] = [addressIn(run), checksummed(addressOf(run.stack.peek()[0] as bigint))];
        const { balance } = await state.account(lower(from));
        this.selfDestructs.push({ from, to, amount: balance, frame: this.current });
      },
    };
    for (const count of [0, 1, 2, 3, 4])
      before[`LOG${count}`] = (run) => {
        const [offset, size, ...topics] = run.stack.peek(2 + count);
        const data = size ? hexOf(run.memory.read(Number(offset), Number(size), true)) : "0x";
        this.logs.push({ address: addressIn(run), topics: topics.map(toWord), data, frame: this.current });
      };
    const own: Observer = {
      before,
      enter: (message) => this.enter(message),
      exit: (result) => this.exit(result),
    };
    return [own, this.preimages, this.environment];
  }

  private enter(message: Message): void {
    this.session.count("frames");
    const parent = this.open.at(-1);
    const from = checksummed(hexOf(message.caller.bytes));
    const kind = message.to ? kindOf(message as Message & { to: object }) : "create";
    const input =
      this.inputBytes + message.data.length > EVM_LIMITS.inputBytes
        ? message.data.subarray(0, SHORT_INPUT)
        : message.data;
    this.inputBytes += input.length;
    this.open.push({ index: this.frames.length, data: message.data });
    this.frames.push({
      kind,
      parent: parent?.index ?? null,
      from,
      // A new contract's address is filled in when the frame ends.
      to: message.to ? checksummed(hexOf(message.to.bytes)) : from,
      code: message.to ? checksummed(hexOf(message.codeAddress.bytes)) : from,
      value: kind === "delegatecall" ? 0n : message.value,
      input: kind === "create" ? "0x" : hexOf(input),
      output: "0x",
      isForwarded: kind === "delegatecall" && !!parent && Buffer.compare(parent.data, message.data) === 0,
      ok: false,
      isApplied: false,
    });
  }

  private exit({ execResult, createdAddress }: EVMResult): void {
    const frame = this.frames[this.current] as Frame;
    this.open.pop();
    frame.ok = !execResult.exceptionError;
    if (!createdAddress) frame.output = hexOf(execResult.returnValue.subarray(0, 32));
    else frame.to = frame.code = checksummed(hexOf(createdAddress.bytes));
  }

  private async writes(stores: Store[], state: LazyState): Promise<StorageWrite[]> {
    const bySlot = new Map<string, { first: Store; frames: Set<number> }>();
    for (const store of stores) {
      const entry = bySlot.get(store.contract + store.slot) ?? { first: store, frames: new Set() };
      entry.frames.add(store.frame);
      bySlot.set(store.contract + store.slot, entry);
    }
    return Promise.all(
      [...bySlot.values()].map(async ({ first: { contract, slot, before, value }, frames }) => {
        const after = await state.slot(lower(contract), slot);
        const path = this.preimages.pathOf(slot);
        return {
          contract,
          slot,
          before,
          after,
          path,
          frames: [...frames],
          ...(after === before && { during: value }),
        };
      }),
    );
  }

  async trace(state: LazyState): Promise<Trace> {
    const { frames } = this;
    for (const frame of frames)
      frame.isApplied = frame.ok && (frame.parent === null || frames[frame.parent]?.isApplied === true);
    const isApplied = ({ frame }: { frame: number }): boolean => frames[frame]?.isApplied === true;
    const sent = frames.map(({ from, to, value }, frame) => ({ from, to, amount: value, frame }));
    return {
      frames,
      logs: this.logs.filter(isApplied),
      writes: await this.writes(this.stores.filter(isApplied), state),
      ether: [...sent, ...this.selfDestructs].filter(
        (each) => each.amount > 0n && each.from !== each.to && isApplied(each),
      ),
      uses: this.environment.uses,
    };
  }
}
