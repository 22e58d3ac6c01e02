import { type Address, getAddress, type Hex, numberToHex, pad } from "viem";
import { requestAt } from "@/lib/chain/blocks";
import type { Rpc } from "@/lib/chain/rpc";
import { malformedAnswer } from "@/lib/chain/rpc-error";
import type { BlockRef, CallResult } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";

export interface PlannedTransaction {
  from: Address;
  to: Address;
  data: Hex;
  value?: Decimal;
  /** The transaction's gas limit. The node's own by default. */
  gas?: number;
}

export interface StorageOverride {
  address: Address;
  slot: Hex;
  value: Hex;
}

export interface SimulationPlan {
  /** Run in order. One that fails does not stop the next. */
  transactions: readonly PlannedTransaction[];
  storage?: readonly StorageOverride[];
}

/** One entry of eth_simulateV1's `blockStateCalls`. */
export interface SimulatedBlock {
  calls: object[];
  stateOverrides?: Record<Address, object>;
  blockOverrides?: object;
}

export interface SimulatedCall extends CallResult {
  gasUsed: number;
  logs: { address: Address; topics: Hex[]; data: Hex }[];
}

interface RpcCallResult {
  status: Hex;
  returnData?: Hex;
  gasUsed: Hex;
  logs?: SimulatedCall["logs"];
  error?: { data?: unknown };
}

export function rpcTransaction({ from, to, data, value = "0", gas }: PlannedTransaction): object {
  return { from, to, data, value: numberToHex(BigInt(value)), ...(gas && { gas: numberToHex(gas) }) };
}

export function stateOverridesOf(storage: readonly StorageOverride[]): Record<Address, object> {
  const overrides: Record<Address, { stateDiff: Record<Hex, Hex> }> = {};
  for (const { address, slot, value } of storage) {
    const account = overrides[getAddress(address)] ?? { stateDiff: {} };
    account.stateDiff[pad(slot)] = pad(value);
    overrides[getAddress(address)] = account;
  }
  return overrides;
}

export function blockOfPlan(plan: SimulationPlan): SimulatedBlock {
  return {
    calls: plan.transactions.map(rpcTransaction),
    stateOverrides: stateOverridesOf(plan.storage ?? []),
  };
}

/** Answers eth_simulateV1's first parameter, on top of one block. */
export type Simulator = (payload: { blockStateCalls: SimulatedBlock[] }) => Promise<unknown>;

export function nodeSimulator(rpc: Rpc, base: BlockRef): Simulator {
  return (payload) => requestAt(rpc, base, "eth_simulateV1", (at) => [payload, at]);
}

/** The results of each block's calls. */
export async function simulateBlocks(
  simulator: Simulator,
  blocks: SimulatedBlock[],
): Promise<SimulatedCall[][]> {
  const answer = await simulator({ blockStateCalls: blocks });
  return blocks.map((block, index) => {
    const calls = (answer as { calls?: RpcCallResult[] }[] | null)?.[index]?.calls;
    if (calls?.length !== block.calls.length) throw malformedAnswer("eth_simulateV1");
    return calls.map(({ status, returnData = "0x", gasUsed, logs, error }) => {
      const ok = Number(status) === 1;
      // geth gives revert bytes in the error, anvil as the return data.
      const inError = typeof error?.data === "string" && /^0x[0-9a-f]+$/i.test(error.data);
      return {
        ok,
        data: inError ? (error.data as Hex) : returnData,
        gasUsed: Number(gasUsed),
        logs: ok ? (logs ?? []) : [],
      };
    });
  });
}
