import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { numberToHex } from "viem";
import { reorganised, requestAt } from "@/lib/chain/blocks";
import type { Rpc } from "@/lib/chain/rpc";
import type { BlockRef } from "@/lib/chain/view";

export interface Relay {
  url: string;
  /** The first read that failed. A fork that missed one cannot be trusted. */
  failure(): unknown;
  close(): void;
}

const STATE_METHODS = ["eth_getBalance", "eth_getTransactionCount", "eth_getCode", "eth_getStorageAt"];

/** What a fork reads the chain through: it sees one block only, by its hash, and never the endpoint's URL. */
export async function startRelay(rpc: Rpc, block: BlockRef): Promise<Relay> {
  let failure: unknown;

  async function header([wanted, ...rest]: unknown[]): Promise<unknown> {
    const number = /^0x/.test(String(wanted)) ? Number(wanted) : block.number;
    if (number > block.number) return null;
    const found = await rpc.request<{ hash?: string } | null>("eth_getBlockByNumber", [
      numberToHex(number),
      ...rest,
    ]);
    if (number === block.number && found?.hash !== block.hash) throw reorganised(block);
    return found;
  }

  function resultOf(method: string, params: unknown[]): Promise<unknown> | undefined {
    if (STATE_METHODS.includes(method))
      return requestAt(rpc, block, method, (at) => [...params.slice(0, -1), at]);
    if (method === "eth_getBlockByNumber") return header(params);
    if (method === "eth_chainId") return Promise.resolve(numberToHex(rpc.chainId));
    return undefined;
  }

  async function answer({
    id,
    method,
    params = [],
  }: {
    id: unknown;
    method: string;
    params?: unknown[];
  }): Promise<object> {
    const pending = resultOf(method, params);
    if (!pending) return { jsonrpc: "2.0", id, error: { code: -32601, message: "Method not found" } };
    try {
      return { jsonrpc: "2.0", id, result: await pending };
    } catch (error) {
      failure ??= error;
      return { jsonrpc: "2.0", id, error: { code: -32000, message: "The chain could not be read" } };
    }
  }

  const path = `/${randomUUID()}`;
  const server = createServer((request, response) => {
    if (request.url !== path) return void response.writeHead(404).end();
    json(request)
      .then((message) => answer(message as Parameters<typeof answer>[0]))
      .then((body) => response.setHeader("content-type", "application/json").end(JSON.stringify(body)))
      .catch(() => response.writeHead(400).end());
  });
  server.on("connection", (socket) => socket.unref()).unref();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`,
    failure: () => failure,
    close: () => server.close().closeAllConnections(),
  };
}
