import type { ChainView } from "@/lib/chain/view";
import type { NodeBlock } from "@/lib/evm/node-state";
import type { Environment } from "@/lib/evm/types";
import type { SimulatedCall, SimulationPlan } from "./request";

/** One simulated block: a plan, on top of the node's block or of an earlier step. */
export interface Step {
  node: NodeBlock;
  parent: Step | undefined;
  plan: SimulationPlan;
  environment: Environment;
  /** The node's results. Absent if only the local EVM ran the plan. */
  onNode?: SimulatedCall[];
}

const BLOCK_SECONDS = 12n;
const BLOCK_GAS = 60_000_000n;

const steps = new WeakMap<ChainView, Step>();

/** The step whose result a simulated view shows. */
export function stepOf(view: ChainView): Step | undefined {
  return steps.get(view);
}

export function setStepOf(view: ChainView, step: Step): void {
  steps.set(view, step);
}

/** Oldest first. */
export function stepsUpTo(step: Step | undefined): Step[] {
  return step ? [...stepsUpTo(step.parent), step] : [];
}

/** The block after `parent`, or after the node's, with the defaults of eth_simulateV1. */
export function nextEnvironment({ block }: NodeBlock, parent: Step | undefined): Environment {
  const { number, timestamp } = parent?.environment ?? block;
  return {
    number: BigInt(number) + 1n,
    timestamp: BigInt(timestamp) + BLOCK_SECONDS,
    gasLimit: BLOCK_GAS,
    coinbase: 0n,
    baseFee: 0n,
    prevRandao: 0n,
    gasPrice: 0n,
  };
}
