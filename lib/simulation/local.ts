import DataLoader from "dataloader";
import { getAddress, pad, zeroAddress } from "viem";
import { pinnedState, type StateReader } from "@/lib/chain/pinned-state";
import { PROGRAM_ADDRESS } from "@/lib/chain/reader-programs";
import type { CallResult } from "@/lib/chain/view";
import { runTask } from "@/lib/evm/run-task";
import type { EvmCall, EvmResult, Overlay, Trace } from "@/lib/evm/types";
import { lower, mergeOverlays, ZERO_WORD } from "@/lib/evm/words";
import { prefetch } from "./prefetch";
import { insufficientFunds, type SimulatedCall, stateOverridesOf } from "./request";
import type { Step } from "./step";

/** A step as the local EVM ran it. */
export interface LocalRun {
  step: Step;
  /** The state on which its transactions ran, and the state that they left. */
  before: Overlay;
  after: Overlay;
  results: EvmResult[];
  trace: Trace;
}

const READS_PER_TASK = 200;

const runs = new WeakMap<Step, Promise<LocalRun>>();

async function runOnce(step: Step): Promise<LocalRun> {
  const { node, parent, plan, environment } = step;
  const overrides = Object.entries(stateOverridesOf(plan.storage ?? [])).map(([address, { stateDiff }]) => [
    address.toLowerCase(),
    { storage: stateDiff },
  ]);
  const before = mergeOverlays(parent ? (await runLocally(parent)).after : {}, Object.fromEntries(overrides));
  const { transactions, innerCalls } = plan;
  const known = await prefetch(node, before, transactions, innerCalls);
  const run = await runTask(node, "runBlock", { overlay: before, environment, transactions }, known);
  if (!run) throw insufficientFunds();
  return { step, before, after: mergeOverlays(before, run.changes), results: run.results, trace: run.trace };
}

/** Runs a step, and those under it, in the local EVM. Each runs once. */
export function runLocally(step: Step): Promise<LocalRun> {
  const run = runs.get(step) ?? runOnce(step);
  runs.set(step, run);
  return run;
}

function fingerprint(calls: SimulatedCall[]): string {
  const described = calls.map(({ ok, data, logs }) => [
    ok && data,
    logs.map((log) => [getAddress(log.address), log.topics, log.data]),
  ]);
  return JSON.stringify(described).toLowerCase();
}

/** Whether outcomes, return data and logs are the node's. True if the node did not run the step. */
export function matchesNode({ step, results }: LocalRun): boolean {
  return !step.onNode || fingerprint(step.onNode) === fingerprint(results);
}

/** Runs each call on its own, in the step's block. */
export async function readLocally(
  { node, environment }: Step,
  overlay: Overlay,
  calls: EvmCall[],
): Promise<CallResult[]> {
  return calls.length === 0 ? [] : runTask(node, "read", { overlay, environment, calls });
}

/** The state after a step, from the local EVM. */
export function localState(step: Step): StateReader {
  const onNode = pinnedState(step.node.rpc, step.node.block);
  const after = async (): Promise<Overlay> => (await runLocally(step)).after;
  const loader = new DataLoader<EvmCall, CallResult, string>(
    async (calls) => readLocally(step, await after(), [...calls]),
    {
      maxBatchSize: READS_PER_TASK,
      cacheKeyFn: ({ from, to, data }) => `${from} ${to} ${data}`.toLowerCase(),
    },
  );
  return {
    call: (call) => loader.load(call),
    async run(code, data) {
      const overlay = mergeOverlays(await after(), { [PROGRAM_ADDRESS]: { code } });
      const [result] = await readLocally(step, overlay, [{ from: zeroAddress, to: PROGRAM_ADDRESS, data }]);
      return result as CallResult;
    },
    code: async (address) => (await after())[lower(address)]?.code ?? onNode.code(address),
    async storage(address, slot) {
      const account = (await after())[lower(address)];
      return (
        account?.storage?.[lower(pad(slot))] ??
        (account?.isCreated ? ZERO_WORD : onNode.storage(address, slot))
      );
    },
  };
}
