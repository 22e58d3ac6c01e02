import { getAddress, type Hex } from "viem";
import { AmbitError } from "@/lib/model/errors";
import { requestAt } from "./blocks";
import { forkSimulator } from "./fork";
import { callResultOf } from "./pinned-state";
import { rpcFor } from "./rpc";
import { isInsufficientFunds, isRpcError, lacksMethod } from "./rpc-error";
import { simulatedState } from "./simulated-state";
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
} from "./simulation-request";
import type { CallResult, ChainLog, ChainView, LogHistory } from "./view";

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
  simulator: Simulator;
  onFork: boolean;
}

/** On the node, or on a local fork where the node lacks the method. */
async function runFirst({ chainId, block }: ChainView, blocks: SimulatedBlock[]): Promise<FirstRun> {
  const rpc = rpcFor(chainId);
  const on = async (simulator: Simulator, onFork: boolean): Promise<FirstRun> => {
    return { calls: (await simulateBlocks(simulator, blocks)).at(-1) ?? [], simulator, onFork };
  };
  try {
    return await on(nodeSimulator(rpc, block), false);
  } catch (error) {
    const fork = isRpcError(error) && lacksMethod(error) && forkSimulator(rpc, block);
    if (!fork) throw error;
    return on(fork, true);
  }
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
  let first: FirstRun;
  try {
    first = await runFirst(base, planBlocks);
  } catch (error) {
    if (!isRpcError(error)) throw error;
    if (isInsufficientFunds(error)) throw insufficientFunds();
    const reason = lacksMethod(error)
      ? "The chain's RPC endpoint does not offer eth_simulateV1."
      : error.message;
    return { status: "unavailable", reason };
  }
  const { calls, simulator, onFork } = first;
  if (onFork && !(await nodeAgrees(base, plan, calls)))
    return {
      status: "unavailable",
      reason:
        "The chain's RPC endpoint does not offer eth_simulateV1, and a local fork gave another result than the chain itself.",
    };

  let logIndex = 0;
  const results = calls.map((call) => ({
    ...call,
    logs: call.logs.map(({ address, topics, data }): ChainLog => {
      const place = { blockNumber: base.block.number + 1, logIndex: logIndex++, transactionHash: null };
      return { address: getAddress(address), topics, data, ...place };
    }),
  }));

  const state = simulatedState(async (blocks) => {
    const all = await simulateBlocks(simulator, [...planBlocks, ...blocks]);
    const [again = [], ...reads] = all.slice(planBlocks.length - 1);
    if (fingerprint(again) === fingerprint(calls)) return reads.flat();
    throw new AmbitError(
      "simulation-unstable",
      "The batch gave different results when simulated twice.",
      502,
    );
  });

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

  const view = { chainId: base.chainId, block: base.block, ...state, logs };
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
