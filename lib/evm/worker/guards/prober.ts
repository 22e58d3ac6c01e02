import type { Address, Hex } from "viem";
import {
  type ForcedBranches,
  MADE_UP_MARK,
  SAMPLE_ADDRESS_COUNT,
  STRANGER,
  sampleAddress,
} from "../../guard-types";
import { EVM_LIMITS } from "../../limits";
import type { OnState, Overlay } from "../../types";
import { toWord } from "../../words";
import { hexOf } from "../bytes";
import type { LazyState } from "../lazy-state";
import { Machine } from "../machine";
import { MachinePool } from "../machine-pool";
import type { Observer } from "../observer";
import { Preimages } from "../preimages";
import type { Session } from "../session";
import { Recorder } from "./recorder";

export interface Probe {
  data: Hex;
  caller?: Address;
  forced?: ForcedBranches;
  /** Storage to assume for this run. */
  assumed?: { contract: Address; slot: Hex; after: Hex }[];
  watchesSelector?: true;
  mostSteps?: number;
}

export interface ProbeRun {
  ok: boolean;
  output: Hex;
  /** Equal for two runs that are refused at the same check. Undefined if the run passes. */
  refusal: string | undefined;
  record: Recorder;
}

/** Answers every call with eight words that are 1. */
const ACCEPTS_ALL: Hex = `0x${[0, 1, 2, 3, 4, 5, 6, 7].map((word) => `600160${(32 * word).toString(16).padStart(2, "0")}52`).join("")}6101005ff3`;
const MADE_UP_ACCOUNTS: Overlay = Object.fromEntries([
  [STRANGER, { code: "0x", balance: 0n, nonce: 1n }],
  ...Array.from({ length: SAMPLE_ADDRESS_COUNT }, (_, index) => [
    sampleAddress(index),
    { code: ACCEPTS_ALL, balance: 0n, nonce: 1n },
  ]),
]);

/** An error's selector and first arguments, without the caller's address in binary or as text. */
function withoutCaller(output: Hex, caller: Address): string {
  const digits = caller.slice(2);
  return output.replaceAll(digits, "").replaceAll(Buffer.from(digits).toString("hex"), "").slice(0, 400);
}

/** Runs calls to one contract, each on the same state, and records how they treat their caller. */
export class Prober {
  readonly preimages = new Preimages();
  machine!: Machine;
  private record!: Recorder;

  private constructor(
    private readonly contract: Address,
    private readonly state: OnState,
  ) {}

  static pool(session: Session, contract: Address, { overlay, environment }: OnState): MachinePool<Prober> {
    const state = { overlay: { ...overlay, ...MADE_UP_ACCOUNTS }, environment };
    return new MachinePool(async () => {
      const prober = new Prober(contract, state);
      prober.machine = await Machine.create(session, (lazy) => [prober.observerOn(lazy), prober.preimages]);
      prober.machine.state.isKnownEmpty = (slot) => prober.preimages.mentions(slot, MADE_UP_MARK);
      return prober;
    });
  }

  private observerOn(state: LazyState): Observer {
    return {
      step: (opcode, run) => this.record.step(opcode, run),
      before: {
        SSTORE: async ({ env, stack }) => {
          const [slot, value] = stack.peek(2).map(toWord) as [Hex, Hex];
          const contract = hexOf(env.address.bytes);
          this.record.noteWrite(contract, slot, await state.slot(contract, slot), value);
        },
      },
    };
  }

  async run({
    data,
    caller = STRANGER,
    forced = {},
    assumed = [],
    watchesSelector,
    mostSteps = EVM_LIMITS.stepsPerProbe,
  }: Probe): Promise<ProbeRun> {
    const selector = watchesSelector && BigInt(data.slice(0, 10));
    const record = new Recorder(caller, forced, this.preimages, mostSteps, selector);
    this.record = record;
    // A contract behind a forwarder takes its caller from the end of the calldata.
    const call = {
      from: caller,
      to: this.contract,
      data: `${data}${caller.slice(2)}` as Hex,
      gas: EVM_LIMITS.probeGas,
    };
    const { ok, data: output } = await this.machine.read(
      call,
      this.state.overlay,
      this.state.environment,
      (state) => {
        for (const { contract, slot, after } of assumed) state.setSlot(contract, slot, after);
      },
    );
    return {
      ok,
      output,
      record,
      refusal: ok ? undefined : `${record.refusalSite} ${withoutCaller(output, caller)}`,
    };
  }
}
