import { type Address, getAddress, type Hex, numberToHex, pad } from "viem";
import { requestAt } from "@/lib/chain/blocks";
import { malformedAnswer } from "@/lib/chain/rpc-error";
import type { CallResult } from "@/lib/chain/view";
import type { NodeBlock } from "@/lib/evm/node-state";
import type { Environment } from "@/lib/evm/types";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";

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
  /** The calls that the transactions are expected to make. Only a hint as to which state to fetch ahead. */
  innerCalls?: readonly PlannedTransaction[];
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

type StateOverrides = Record<Address, { stateDiff: Record<Hex, Hex> }>;

export function stateOverridesOf(storage: readonly StorageOverride[]): StateOverrides {
  const overrides: StateOverrides = {};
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

/** The header's names for the fields of an `Environment`. */
const HEADER_FIELDS = {
  number: "number",
  timestamp: "timestamp",
  coinbase: "miner",
  baseFee: "baseFeePerGas",
  prevRandao: "mixHash",
  gasLimit: "gasLimit",
};

export interface BlockResult {
  calls: SimulatedCall[];
  /** What the node chose for the block, as far as it says. */
  environment: Partial<Environment>;
}

function environmentOf(header: Record<string, unknown>): Partial<Environment> {
  return Object.fromEntries(
    Object.entries(HEADER_FIELDS).flatMap(([name, field]) => {
      const value = String(header[field]);
      return /^0x[0-9a-f]{1,64}$/i.test(value) ? [[name, BigInt(value)]] : [];
    }),
  );
}

function callOf({ status, returnData = "0x", gasUsed, logs, error }: RpcCallResult): SimulatedCall {
  const ok = Number(status) === 1;
  // geth gives revert bytes in the error, anvil as the return data.
  const inError = typeof error?.data === "string" && /^0x[0-9a-f]+$/i.test(error.data);
  return {
    ok,
    data: inError ? (error.data as Hex) : returnData,
    gasUsed: Number(gasUsed),
    logs: ok ? (logs ?? []) : [],
  };
}

/** Runs the blocks with eth_simulateV1. */
export async function simulateBlocks(
  { rpc, block }: NodeBlock,
  blocks: SimulatedBlock[],
): Promise<BlockResult[]> {
  const answer = await requestAt(rpc, block, "eth_simulateV1", (at) => [{ blockStateCalls: blocks }, at]);
  return blocks.map(({ calls }, index) => {
    const result = (answer as { calls?: RpcCallResult[] }[] | null)?.[index];
    if (result?.calls?.length !== calls.length) throw malformedAnswer("eth_simulateV1");
    return { calls: result.calls.map(callOf), environment: environmentOf(result) };
  });
}

export function insufficientFunds(): AmbitError {
  return new AmbitError(
    "insufficient-funds",
    "The sender's balance is less than the value that it would send.",
    422,
  );
}
