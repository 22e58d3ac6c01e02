import type { StateReader } from "@/lib/chain/pinned-state";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import type { NodeBlock } from "@/lib/evm/node-state";
import type { OnState } from "@/lib/evm/types";
import { localState, runLocally } from "@/lib/simulation/local";
import { nextEnvironment, stepOf } from "@/lib/simulation/step";

/** A view's state, in the form that the local EVM runs on. */
export interface EvmState {
  node: NodeBlock;
  onState: OnState;
  /** For a simulated view this spares the node the simulation. */
  reader: Pick<StateReader, "code" | "storage">;
}

export async function evmStateOf(view: ChainView): Promise<EvmState> {
  const step = stepOf(view);
  const node = { rpc: rpcFor(view.chainId), block: view.block };
  if (!step)
    return { node, onState: { overlay: {}, environment: nextEnvironment(node, undefined) }, reader: view };
  const { after } = await runLocally(step);
  return { node, onState: { overlay: after, environment: step.environment }, reader: localState(step) };
}
