import DataLoader from "dataloader";
import { type Address, concat, type Hex, numberToHex, pad, size, zeroAddress } from "viem";
import { AmbitError } from "@/lib/model/errors";
import type { StateReader } from "./pinned-state";
import { CODE_READER, PROGRAM_ADDRESS, READ_GAS, STATIC_CALLER, STORAGE_READER } from "./reader-programs";
import { isRpcError } from "./rpc-error";
import type { SimulatedBlock, SimulatedCall } from "./simulation-request";
import type { CallResult } from "./view";

/** Runs the plan again with these blocks after it, and gives their calls' results in one list. */
export type RunAfterPlan = (blocks: SimulatedBlock[]) => Promise<SimulatedCall[]>;

interface Read {
  kind: "call" | "code" | "storage";
  address: Address;
  input: Hex;
}

const READS_PER_REQUEST = 1_000;
const GAS_PER_CALLDATA_BYTE = 64;
const SPARE_GAS = 200_000;
const READ_BLOCK = { gasLimit: numberToHex(4_000_000_000) };

/** The state after a plan. Reads go in later blocks, so the plan never sees the reader programs. */
export function simulatedState(run: RunAfterPlan): StateReader {
  async function answer(reads: readonly Read[]): Promise<(Hex | Error)[]> {
    // Storage goes last, since reading it replaces the account's code.
    const early = reads.filter((read) => read.kind !== "storage");
    const late = reads.filter((read) => read.kind === "storage");
    const programs = [STATIC_CALLER, CODE_READER];
    const blocks = [
      blockOf(early, programs),
      blockOf(
        late,
        late.map(({ address }) => ({ address, code: STORAGE_READER })),
      ),
    ];

    let results: SimulatedCall[];
    try {
      results = await run(blocks.filter((block) => block.calls.length > 0));
    } catch (error) {
      const overLimit =
        isRpcError(error) && /gas|limit|too (many|large)|timeout|timed out/i.test(error.detail);
      if (!overLimit || error.failure === "throttled" || reads.length === 1) throw error;
      const half = Math.ceil(reads.length / 2);
      return (await Promise.all([answer(reads.slice(0, half)), answer(reads.slice(half))])).flat();
    }

    const answers = new Map<Read, Hex | Error>();
    for (const [index, read] of [...early, ...late].entries()) {
      if (results[index]?.ok) answers.set(read, results[index].data);
    }
    // The programs fail only when earlier reads have used up the request's gas.
    const starved = reads.filter((read) => !answers.has(read));
    if (starved.length > 0 && starved.length < reads.length) {
      const again = await answer(starved);
      for (const [index, read] of starved.entries()) answers.set(read, again[index] ?? noGasLeft());
    }
    return reads.map((read) => answers.get(read) ?? noGasLeft());
  }

  const loader = new DataLoader<Read, Hex, string>(answer, {
    maxBatchSize: READS_PER_REQUEST,
    cacheKeyFn: ({ kind, address, input }) => `${kind} ${address} ${input}`.toLowerCase(),
  });
  const asSender = new Map<string, Promise<CallResult>>();

  /** A call with a sender may write, as it may in eth_call, so it runs alone. */
  async function callAlone(call: object, stateOverrides?: Record<Address, object>): Promise<CallResult> {
    const [result] = (await run([{ calls: [call], stateOverrides }])) as [SimulatedCall];
    return { ok: result.ok, data: result.data };
  }

  return {
    async call({ to, data, from }): Promise<CallResult> {
      if (from) {
        const key = `${from} ${to} ${data}`.toLowerCase();
        const result = asSender.get(key) ?? callAlone({ from, to, data });
        asSender.set(key, result);
        return result;
      }
      const output = await loader.load({ kind: "call", address: to, input: data });
      return { ok: output[65] === "1", data: `0x${output.slice(66)}` };
    },
    run: (code, data) =>
      callAlone({ from: zeroAddress, to: PROGRAM_ADDRESS, data }, { [PROGRAM_ADDRESS]: { code } }),
    code: (address) => loader.load({ kind: "code", address, input: "0x" }),
    storage: (address, slot) => loader.load({ kind: "storage", address, input: pad(slot) }),
  };
}

function blockOf(reads: Read[], programs: { address: Address; code: Hex }[]): SimulatedBlock {
  return {
    blockOverrides: READ_BLOCK,
    stateOverrides: Object.fromEntries(
      programs.map(({ address, code }) => [address.toLowerCase(), { code }]),
    ),
    calls: reads.map(({ kind, address, input }) => {
      if (kind === "storage")
        return { from: zeroAddress, to: address, data: input, gas: numberToHex(SPARE_GAS) };
      const gas = READ_GAS + SPARE_GAS + size(input) * GAS_PER_CALLDATA_BYTE;
      const program = kind === "call" ? STATIC_CALLER : CODE_READER;
      return {
        from: zeroAddress,
        to: program.address,
        data: concat([pad(address), input]),
        gas: numberToHex(gas),
      };
    }),
  };
}

function noGasLeft(): AmbitError {
  const message =
    "The endpoint's gas allowance for a simulation leaves too little to read the state after the batch.";
  return new AmbitError("simulation-gas", message, 502);
}
