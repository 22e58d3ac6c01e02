import { type Address, encodeDeployData, getAddress, type Hex, type TransactionReceipt } from "viem";
import type { Artifact } from "../artifacts/artifact";
import { startAnvil } from "./anvil";
import { createLocalClient, type LocalClient } from "./client";
import { send, type Transaction } from "./send";

export interface LocalChain {
  url: string;
  chainId: number;
  client: LocalClient;
  /** Mines one transaction from any address. Throws, with the reason, if it reverts. */
  send(transaction: Transaction): Promise<TransactionReceipt>;
  deploy(artifact: Artifact, args?: readonly unknown[], from?: Address): Promise<Address>;
  snapshot(): Promise<Hex>;
  /** Uses the snapshot up: take another to come back again. */
  revert(snapshot: Hex): Promise<void>;
  stop(): Promise<void>;
}

export interface ChainOptions {
  chainId?: number;
  port?: number;
  anvilArgs?: string[];
}

/** An empty anvil chain on loopback, which ends with this process at the latest. */
export async function startChain(options: ChainOptions = {}): Promise<LocalChain> {
  const { chainId = 31337, port = 0, anvilArgs = [] } = options;
  const { url, stop } = await startAnvil(chainId, port, anvilArgs);
  return connectChain(url, chainId, stop);
}

/** An anvil chain that is already running. */
export function connectChain(url: string, chainId: number, stop: () => Promise<void>): LocalChain {
  const client = createLocalClient(chainId, url);
  return {
    url,
    chainId,
    client,
    stop,
    send: (transaction) => send(client, transaction),
    deploy: async ({ abi, bytecode }, args = [], from) => {
      const receipt = await send(client, { from, data: encodeDeployData({ abi, bytecode, args }) });
      return getAddress(receipt.contractAddress as Address);
    },
    snapshot: () => client.snapshot(),
    revert: async (id) => {
      const reverted: unknown = await client.request({ method: "evm_revert", params: [id] });
      if (reverted !== true) throw new Error(`Snapshot ${id} is unknown or already used.`);
    },
  };
}
