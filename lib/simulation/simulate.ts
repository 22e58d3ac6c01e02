import { getAddress, type Hex } from "viem";
import { simulationAdvice } from "@/lib/chain/advice";
import { requestAt } from "@/lib/chain/blocks";
import { callResultOf } from "@/lib/chain/pinned-state";
import { rpcFor } from "@/lib/chain/rpc";
import { isInsufficientFunds, isRpcError, lacksMethod } from "@/lib/chain/rpc-error";
import type { CallResult, ChainView, LogHistory } from "@/lib/chain/view";
import type { ChainLog } from "@/lib/model/chain-log";
import { AmbitError } from "@/lib/model/errors";
import { forkSimulator } from "./fork";
import {
  blockOfPlan,
  nodeSimulator,
  type PlannedTransaction,
  rpcTransaction,
  type SimulatedBlock,
  type SimulatedCall,
  type SimulationPlan,
  type Simulator,
  type StorageOverride,
  simulateBlocks,
  stateOverridesOf,
} from "./request";
import { simulatedState, TRIAL_READS } from "./simulated-state";

export type { PlannedTransaction, SimulationPlan, StorageOverride };

export interface TransactionResult extends CallResult {
  gasUsed: number;
  logs: ChainLog[];
}

export type Simulation =
  | { status: "unavailable"; reason: string }
  | { status: "done"; results: TransactionResult[]; view: ChainView; onFork: boolean };

/** The plans that a simulated view already holds. */
const blocksUnder = new WeakMap<ChainView, SimulatedBlock[]>();

interface FirstRun {
  calls: SimulatedCall[];
  /** The one that ran the plan, and then any that can take over from it. */
  simulators: Simulator[];
  /** Why the node did not run the plan. Undefined if it did. */
  refusal?: string;
}

/** Runs the plan with some reads after it, since a node may accept the one and refuse the other. */
async function tryPlan(simulator: Simulator, blocks: SimulatedBlock[]): Promise<SimulatedCall[] | string> {
  try {
    const [calls = [], reads = []] = (await simulateBlocks(simulator, [...blocks, TRIAL_READS])).slice(-2);
    if (reads.every(({ ok }) => ok)) return calls;
    return "The chain's RPC endpoint allows a simulation too little gas to read the state after this batch.";
  } catch (error) {
    if (!isRpcError(error)) throw error;
    if (isInsufficientFunds(error)) throw insufficientFunds();
    return lacksMethod(error) ? "The chain's RPC endpoint does not offer eth_simulateV1." : error.message;
  }
}

/** On the node, or on a local fork if the node refuses for any reason. A string says why neither ran it. */
async function runFirst({ chainId, block }: ChainView, blocks: SimulatedBlock[]): Promise<FirstRun | string> {
  const rpc = rpcFor(chainId);
  const [node, fork] = [nodeSimulator(rpc, block), forkSimulator(rpc, block)];
  const onNode = await tryPlan(node, blocks);
  if (typeof onNode !== "string") return { calls: onNode, simulators: fork ? [node, fork] : [node] };
  if (!fork) return `${onNode} ${simulationAdvice(chainId)}`;
  const onFork = await tryPlan(fork, blocks);
  return typeof onFork === "string" ? onFork : { calls: onFork, simulators: [fork], refusal: onNode };
}

/** A fork lacks a chain's own precompiles, so the node checks what it can: whether the first transaction passes. */
async function nodeAgrees(
  base: ChainView,
  plan: SimulationPlan,
  [onFork]: SimulatedCall[],
): Promise<boolean> {
  const [transaction] = plan.transactions;
  const onNode = transaction && (await callWithOverrides(base, transaction, plan.storage ?? []));
  return !onNode || onNode.ok === onFork?.ok;
}

/**
 * Runs a plan on top of `base`, a view from `openView` or from here. The resulting view keeps `base.block`;
 * its simulated logs carry the next block's number and no transaction hash.
 */
export async function simulate(base: ChainView, plan: SimulationPlan): Promise<Simulation> {
  const planBlocks = [...(blocksUnder.get(base) ?? []), blockOfPlan(plan)];
  const first = await runFirst(base, planBlocks);
  if (typeof first === "string") return { status: "unavailable", reason: first };
  const { calls, simulators, refusal } = first;
  const onFork = refusal !== undefined;
  if (onFork && !(await nodeAgrees(base, plan, calls)))
    return {
      status: "unavailable",
      reason: `${refusal} A local fork gave another result than the chain itself.`,
    };

  let logIndex = 0;
  const results = calls.map((call) => ({
    ...call,
    logs: call.logs.map(({ address, topics, data }): ChainLog => {
      const place = { blockNumber: base.block.number + 1, logIndex: logIndex++, transactionHash: null };
      return { address: getAddress(address), topics, data, ...place };
    }),
  }));

  const runAfterPlan = async (simulator: Simulator, blocks: SimulatedBlock[]): Promise<SimulatedCall[]> => {
    const all = await simulateBlocks(simulator, [...planBlocks, ...blocks]);
    const [again = [], ...reads] = all.slice(planBlocks.length - 1);
    if (fingerprint(again) === fingerprint(calls)) return reads.flat();
    throw new AmbitError(
      "simulation-unstable",
      "The batch gave different results when simulated twice.",
      502,
    );
  };
  const state = simulatedState(simulators.map((simulator) => (blocks) => runAfterPlan(simulator, blocks)));

  async function logs(address: Hex, events: readonly Hex[]): Promise<LogHistory> {
    const before =
      (await base.code(address)) === "0x" ? { logs: [], gaps: [] } : await base.logs(address, events);
    const emitter = getAddress(address);
    const wanted = new Set(events.map((event) => event.toLowerCase()));
    const added = results
      .flatMap((result) => result.logs)
      .filter((log) => log.address === emitter && wanted.has(log.topics[0] ?? ""));
    return { logs: [...before.logs, ...added], gaps: before.gaps };
  }

  const view = { chainId: base.chainId, block: base.block, ...state, logs, indexesUsed: base.indexesUsed };
  blocksUnder.set(view, planBlocks);
  return { status: "done", results, view, onFork };
}

/** Pass or fail alone, for a node that cannot simulate. Undefined when it refuses overrides too. */
export async function callWithOverrides(
  base: ChainView,
  transaction: PlannedTransaction,
  storage: readonly StorageOverride[],
): Promise<CallResult | undefined> {
  if (blocksUnder.has(base)) return undefined;
  const overrides = storage.length > 0 ? [stateOverridesOf(storage)] : [];
  const paramsAt = (at: unknown): unknown[] => [rpcTransaction(transaction), at, ...overrides];
  try {
    return await callResultOf(requestAt(rpcFor(base.chainId), base.block, "eth_call", paramsAt));
  } catch (error) {
    if (!isRpcError(error) || error.failure !== "refused") throw error;
    if (isInsufficientFunds(error)) throw insufficientFunds();
    return undefined;
  }
}

/** Leaves out the logs' contents, which may hold a time that the node is free to choose. */
function fingerprint(calls: SimulatedCall[]): string {
  return calls.map(({ ok, logs }) => `${ok}:${logs.length}`).join();
}

function insufficientFunds(): AmbitError {
  return new AmbitError(
    "insufficient-funds",
    "The sender's balance is less than the value that it would send.",
    422,
  );
}
