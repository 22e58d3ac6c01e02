import DataLoader from "dataloader";
import { type Address, concat, type Hex, pad, zeroAddress } from "viem";
import type { StateReader } from "@/lib/chain/pinned-state";
import { CODE_READER, PROGRAM_ADDRESS, STATIC_CALLER, STORAGE_READER } from "@/lib/chain/reader-programs";
import { isRpcError } from "@/lib/chain/rpc-error";
import type { CallResult } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import type { SimulatedBlock, SimulatedCall } from "./request";

/** Runs the plan again with these blocks after it, and gives their calls' results in one list. */
export type RunAfterPlan = (blocks: SimulatedBlock[]) => Promise<SimulatedCall[]>;

interface Read {
  kind: "call" | "code" | "storage";
  address: Address;
  input: Hex;
}

const READS_PER_REQUEST = 1_000;
const OVER_LIMIT = /gas|limit|too (many|large)|timeout|timed out/i;

/** One block that uses every reader program. A node that runs it after a plan can answer reads of the resulting state. */
export const TRIAL_READS: SimulatedBlock = blockOf(
  [
    { kind: "call", address: PROGRAM_ADDRESS, input: pad("0x0") },
    { kind: "code", address: PROGRAM_ADDRESS, input: "0x" },
  ],
  [STATIC_CALLER, CODE_READER, { address: PROGRAM_ADDRESS, code: STORAGE_READER }],
);

/** The state after a plan. Reads go in later blocks, so the plan never sees the reader programs. */
export function simulatedState(run: RunAfterPlan): StateReader {
  const loader = new DataLoader<Read, Hex, string>((reads) => answerAll(run, reads), {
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

async function answerAll(run: RunAfterPlan, reads: readonly Read[]): Promise<Hex[]> {
  // Storage goes last, since reading it replaces the account's code.
  const early = reads.filter((read) => read.kind !== "storage");
  const late = reads.filter((read) => read.kind === "storage");
  const storageReaders = late.map(({ address }) => ({ address, code: STORAGE_READER }));
  const blocks = [blockOf(early, [STATIC_CALLER, CODE_READER]), blockOf(late, storageReaders)];
  const results = await run(blocks.filter((block) => block.calls.length > 0)).catch((error: unknown) => {
    if (reads.length > 1 && isOverLimit(error)) return [];
    throw error;
  });

  const answers = new Map<Read, Hex>();
  for (const [index, read] of [...early, ...late].entries()) {
    if (results[index]?.ok) answers.set(read, results[index].data);
  }
  // The programs fail only when they are given too little gas, so fewer reads at a time may pass.
  const starved = reads.filter((read) => !answers.has(read));
  if (reads.length === 1 && starved.length === 1) throw noGasLeft();
  const size = answers.size > 0 ? starved.length : Math.ceil(starved.length / 2);
  // One part after another, so that a limit which no size satisfies is found in a few requests.
  for (let start = 0; start < starved.length; start += size) {
    const part = starved.slice(start, start + size);
    for (const [index, data] of (await answerAll(run, part)).entries())
      answers.set(part[index] as Read, data);
  }
  return reads.map((read) => answers.get(read) as Hex);
}

function isOverLimit(error: unknown): boolean {
  if (!isRpcError(error) || error.failure === "throttled") return false;
  return ["timeout", "too-large"].includes(error.failure) || OVER_LIMIT.test(error.detail);
}

/** It names no gas limit, for the block or a call: nodes differ in which they accept, and all have a default. */
function blockOf(reads: Read[], programs: { address: Address; code: Hex }[]): SimulatedBlock {
  return {
    stateOverrides: Object.fromEntries(
      programs.map(({ address, code }) => [address.toLowerCase(), { code }]),
    ),
    calls: reads.map(({ kind, address, input }) => {
      if (kind === "storage") return { from: zeroAddress, to: address, data: input };
      const program = kind === "call" ? STATIC_CALLER : CODE_READER;
      return { from: zeroAddress, to: program.address, data: concat([pad(address), input]) };
    }),
  };
}

function noGasLeft(): AmbitError {
  const message =
    "The endpoint's gas allowance for a simulation leaves too little to read the state after the batch.";
  return new AmbitError("simulation-gas", message, 502);
}
