import { getAddress, type Hex } from "viem";
import { simulationAdvice } from "@/lib/chain/advice";
import { requestAt } from "@/lib/chain/blocks";
import { callResultOf, type StateReader } from "@/lib/chain/pinned-state";
import { rpcFor } from "@/lib/chain/rpc";
import { isInsufficientFunds, isRpcError, lacksMethod } from "@/lib/chain/rpc-error";
import type { CallResult, ChainView, LogHistory } from "@/lib/chain/view";
import { hasLocalFallback } from "@/lib/config/settings";
import type { NodeBlock } from "@/lib/evm/node-state";
import type { ChainLog } from "@/lib/model/chain-log";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { localState, runLocally } from "./local";
import {
  type BlockResult,
  blockOfPlan,
  insufficientFunds,
  type PlannedTransaction,
  rpcTransaction,
  type SimulatedBlock,
  type SimulatedCall,
  type SimulationPlan,
  type StorageOverride,
  simulateBlocks,
  stateOverridesOf,
} from "./request";
import { simulatedState, TRIAL_READS } from "./simulated-state";
import { nextEnvironment, type Step, setStepOf, stepOf, stepsUpTo } from "./step";

export type { PlannedTransaction, SimulationPlan, StorageOverride };

export interface TransactionResult extends CallResult {
  gasUsed: number;
  logs: ChainLog[];
}

export type Simulation =
  | { status: "unavailable"; reason: string }
  | { status: "done"; results: TransactionResult[]; view: ChainView; step: Step; isLocal: boolean };

/** Runs the plan with some reads after it, since a node may accept the one and refuse the other. A string says why not. */
async function runOnNode(node: NodeBlock, blocks: SimulatedBlock[]): Promise<BlockResult | string> {
  try {
    const [result, reads] = (await simulateBlocks(node, [...blocks, TRIAL_READS])).slice(-2);
    if (result && reads?.calls.every(({ ok }) => ok)) return result;
    return "The chain's RPC endpoint allows a simulation too little gas to read the state after this batch.";
  } catch (error) {
    if (!isRpcError(error)) throw error;
    if (isInsufficientFunds(error)) throw insufficientFunds();
    return lacksMethod(error) ? "The chain's RPC endpoint does not offer eth_simulateV1." : error.message;
  }
}

/** The local EVM lacks a chain's own precompiles, so the node checks what it can: whether the first transaction passes. */
async function runInsteadOfNode(
  base: ChainView,
  step: Step,
  refusal: string,
): Promise<SimulatedCall[] | string> {
  if (!hasLocalFallback()) return `${refusal} ${simulationAdvice(base.chainId)}`;
  const { transactions, storage = [] } = step.plan;
  try {
    const [{ results }, onNode] = await Promise.all([
      runLocally(step),
      transactions[0] && callWithOverrides(base, transactions[0], storage),
    ]);
    if (!onNode || onNode.ok === results[0]?.ok) return results;
    return `${refusal} The local EVM gave another result than the chain itself.`;
  } catch (error) {
    if (!isAmbitError(error) || error.code === "insufficient-funds") throw error;
    return `${refusal} ${error.message}`;
  }
}

/** Each round of reads runs the steps again on the node. */
function stateOnNode(step: Step, calls: SimulatedCall[]): StateReader {
  const planBlocks = stepsUpTo(step).map(({ plan }) => blockOfPlan(plan));
  return simulatedState(async (blocks) => {
    const all = await simulateBlocks(step.node, [...planBlocks, ...blocks]);
    const [again, ...reads] = all.slice(planBlocks.length - 1);
    if (fingerprint(again?.calls ?? []) === fingerprint(calls)) return reads.flatMap((block) => block.calls);
    throw new AmbitError(
      "simulation-unstable",
      "The batch gave different results when simulated twice.",
      502,
    );
  });
}

/** Once `preferred` has failed, all reads go to `fallback`. */
function withFallback(preferred: StateReader, fallback: StateReader): StateReader {
  let hasFailed = false;
  async function ask<Answer>(question: (state: StateReader) => Promise<Answer>): Promise<Answer> {
    try {
      if (!hasFailed) return await question(preferred);
    } catch (error) {
      if (!isAmbitError(error)) throw error;
      hasFailed = true;
    }
    return question(fallback);
  }
  return {
    call: (call) => ask((state) => state.call(call)),
    run: (code, data) => ask((state) => state.run(code, data)),
    code: (address) => ask((state) => state.code(address)),
    storage: (address, slot) => ask((state) => state.storage(address, slot)),
  };
}

function stateAfter(step: Step): StateReader {
  if (!step.onNode) return localState(step);
  const onNode = stateOnNode(step, step.onNode);
  return hasLocalFallback() ? withFallback(onNode, localState(step)) : onNode;
}

/**
 * Runs a plan on top of `base`, a view from `openView` or from here: on the node, or in the local EVM if the node
 * refuses. The resulting view keeps `base.block`; its simulated logs carry the next block's number and no transaction hash.
 */
export async function simulate(base: ChainView, plan: SimulationPlan): Promise<Simulation> {
  const node = { rpc: rpcFor(base.chainId), block: base.block };
  const parent = stepOf(base);
  const planned: Step = { node, parent, plan, environment: nextEnvironment(node, parent) };
  const onNode = await runOnNode(
    node,
    stepsUpTo(planned).map((step) => blockOfPlan(step.plan)),
  );
  const isLocal = typeof onNode === "string";
  const step = isLocal
    ? planned
    : { ...planned, environment: { ...planned.environment, ...onNode.environment }, onNode: onNode.calls };
  const calls = isLocal ? await runInsteadOfNode(base, step, onNode) : onNode.calls;
  if (typeof calls === "string") return { status: "unavailable", reason: calls };

  let logIndex = 0;
  const results = calls.map((call) => ({
    ...call,
    logs: call.logs.map(({ address, topics, data }): ChainLog => {
      const place = { blockNumber: base.block.number + 1, logIndex: logIndex++, transactionHash: null };
      return { address: getAddress(address), topics, data, ...place };
    }),
  }));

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

  const view = {
    chainId: base.chainId,
    block: base.block,
    ...stateAfter(step),
    logs,
    indexesUsed: base.indexesUsed,
  };
  setStepOf(view, step);
  return { status: "done", results, view, step, isLocal };
}

/** Pass or fail alone, for a node that cannot simulate. Undefined when it refuses overrides too. */
export async function callWithOverrides(
  base: ChainView,
  transaction: PlannedTransaction,
  storage: readonly StorageOverride[],
): Promise<CallResult | undefined> {
  if (stepOf(base)) return undefined;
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
