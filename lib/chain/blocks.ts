import { setTimeout as sleep } from "node:timers/promises";
import { type Hex, numberToHex } from "viem";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { withAdvice } from "./advice";
import type { RpcRequest } from "./endpoint";
import { noteExpired } from "./fresh-head";
import type { Rpc } from "./rpc";
import { isExecutionFailure, isRpcError, isStatePruned, isUnknownBlock, malformedAnswer } from "./rpc-error";
import type { BlockRef } from "./view";

export function headerRequest(block: number | "latest"): RpcRequest {
  return { method: "eth_getBlockByNumber", params: [block === "latest" ? block : numberToHex(block), false] };
}

/** Undefined when the node has no such block. */
export function parseHeader(header: unknown): BlockRef | undefined {
  if (header === null) return undefined;
  const { number, hash, timestamp } = header as Partial<Record<keyof BlockRef, Hex>>;
  if (!number || !hash || !timestamp) throw malformedAnswer("eth_getBlockByNumber");
  return { number: Number(number), hash, timestamp: Number(timestamp) };
}

export async function fetchBlock(rpc: Rpc, block: number | "latest"): Promise<BlockRef | undefined> {
  const { method, params } = headerRequest(block);
  return parseHeader(await rpc.request(method, params));
}

/** Behind a load balancer, the next try may reach another backend, or the same one once it has caught up. */
export const LAG_PAUSES_MS = [50, 100, 200, 400, 800, 1_600];

export interface Header extends BlockRef {
  logsBloom: Hex | undefined;
}

export async function fetchHeader(rpc: Rpc, number: number): Promise<Header | undefined> {
  const { method, params } = headerRequest(number);
  const header = await rpc.request<{ logsBloom?: Hex } | null>(method, params);
  const block = parseHeader(header);
  return block && { ...block, logsBloom: header?.logsBloom };
}

/** For a block that the chain is known to have, so that its absence means a lagging backend. */
export async function fetchKnownHeader(rpc: Rpc, number: number): Promise<Header | undefined> {
  for (const pause of LAG_PAUSES_MS) {
    const header = await fetchHeader(rpc, number).catch((error: unknown) => {
      if (!isUnknownBlock(error)) throw error;
    });
    if (header) return header;
    await sleep(pause);
  }
  return fetchHeader(rpc, number);
}

export function reorganised(block: BlockRef): AmbitError {
  const message = `The endpoint does not have block ${block.number} as it was first read: it is lagging, or the chain reorganised. Try again.`;
  return new AmbitError("block-changed", message, 503);
}

export function isBlockChanged(error: unknown): boolean {
  return isAmbitError(error) && error.code === "block-changed";
}

const HASH_NOT_UNDERSTOOD = /unmarshal|invalid (type|param|argument)|expected .*(string|hex)/i;

async function waitingOutLag<Result>(ask: () => Promise<Result>): Promise<Result> {
  for (const pause of LAG_PAUSES_MS) {
    try {
      return await ask();
    } catch (error) {
      if (!isUnknownBlock(error) && !isBlockChanged(error)) throw error;
      await sleep(pause);
    }
  }
  return ask();
}

/** A request about a block that is known to exist. Retries for a few seconds if the node is behind. */
export function requestKnown(rpc: Rpc, { method, params }: RpcRequest): Promise<unknown> {
  return waitingOutLag(() => rpc.request(method, params));
}

/** Asks about one block's state, and waits a few seconds for a node that is behind. */
export async function requestAt(
  rpc: Rpc,
  block: BlockRef,
  method: string,
  paramsAt: (blockId: unknown) => unknown[],
): Promise<unknown> {
  try {
    return await waitingOutLag(() => requestByHash(rpc, block, method, paramsAt));
  } catch (error) {
    if (!isStatePruned(error)) throw error;
    noteExpired(rpc.chainId, block);
    throw Object.assign(error as Error, { message: withAdvice(error, rpc.chainId) });
  }
}

/**
 * Pins the block by hash (EIP-1898), so that a reorg cannot change the answer. For a node that accepts only
 * block numbers, the same batch also fetches the header to confirm the hash.
 */
async function requestByHash(
  rpc: Rpc,
  block: BlockRef,
  method: string,
  paramsAt: (blockId: unknown) => unknown[],
): Promise<unknown> {
  try {
    return await rpc.request(method, paramsAt({ blockHash: block.hash }));
  } catch (error) {
    if (!isRpcError(error) || isExecutionFailure(error) || !HASH_NOT_UNDERSTOOD.test(error.detail))
      throw error;
  }
  const request = { method, params: paramsAt(numberToHex(block.number)) };
  const [result] = await rpc.together([request, headerRequest(block.number)], ([, header]) => {
    if (parseHeader(header)?.hash !== block.hash) throw reorganised(block);
  });
  return result;
}
