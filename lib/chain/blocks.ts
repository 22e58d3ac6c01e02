import { setTimeout as sleep } from "node:timers/promises";
import { type Hex, numberToHex } from "viem";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import type { RpcRequest } from "./endpoint";
import type { Rpc } from "./rpc";
import { isExecutionFailure, isRpcError, isUnknownBlock, malformedAnswer } from "./rpc-error";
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
const LAG_PAUSES_MS = [50, 100, 200, 400, 800, 1_600];

/** For a block that the chain is known to have, so that its absence means a lagging backend. */
export async function fetchKnownBlock(rpc: Rpc, number: number): Promise<BlockRef | undefined> {
  for (const pause of LAG_PAUSES_MS) {
    const block = await fetchBlock(rpc, number);
    if (block) return block;
    await sleep(pause);
  }
  return fetchBlock(rpc, number);
}

export function reorganised(block: BlockRef): AmbitError {
  const message = `The endpoint does not have block ${block.number} as it was first read: it is lagging, or the chain reorganised. Try again.`;
  return new AmbitError("block-changed", message, 503);
}

const HASH_NOT_UNDERSTOOD = /unmarshal|invalid (type|param|argument)|expected .*(string|hex)/i;

/** Asks about one block, and waits a few seconds for a node that does not have it yet. */
export async function requestAt(
  rpc: Rpc,
  block: BlockRef,
  method: string,
  paramsAt: (blockId: unknown) => unknown[],
): Promise<unknown> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await requestByHash(rpc, block, method, paramsAt);
    } catch (error) {
      const isLagging = isUnknownBlock(error) || (isAmbitError(error) && error.code === "block-changed");
      if (!isLagging || attempt === LAG_PAUSES_MS.length) throw error;
      await sleep(LAG_PAUSES_MS[attempt]);
    }
  }
}

/**
 * Names the block by its hash (EIP-1898), so that a reorganisation cannot change the answer.
 * A node that takes only numbers must show in the same batch that the number still means that block.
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
