import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

export interface RpcMessage {
  method: string;
  params: unknown[];
}

export interface Relay {
  url: string;
  /** Each JSON-RPC call, batched or not. */
  requests: RpcMessage[];
  /** The longest run of HTTP requests of which each was sent after the one before had been answered. */
  roundTrips(): number;
  reset(): void;
  stop(): void;
}

/** Holds a call back until it resolves. `earlier` counts the calls before it. */
export type BeforeRelay = (call: RpcMessage, earlier: number) => Promise<void>;

export function postRpc(url: string, body: string): Promise<Response> {
  return fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
}

/** Stands in front of a node, counts what it is asked, and holds each request back for `latencyMs`. */
export async function startRelay(
  target: string,
  latencyMs: number = 0,
  beforeRelay?: BeforeRelay,
): Promise<Relay> {
  const requests: RpcMessage[] = [];
  let deepestAnswered = 0;
  const server = createServer(async (request, response) => {
    const depth = deepestAnswered + 1;
    const body = `${await buffer(request)}`;
    for (const call of [JSON.parse(body)].flat()) {
      const earlier = requests.push(call) - 1;
      if (beforeRelay) await beforeRelay(call, earlier);
    }
    if (latencyMs > 0) await sleep(latencyMs);
    response.end(await (await postRpc(target, body)).text());
    deepestAnswered = Math.max(deepestAnswered, depth);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    roundTrips: () => deepestAnswered,
    reset(): void {
      requests.length = 0;
      deepestAnswered = 0;
    },
    stop: () => server.close().closeAllConnections(),
  };
}
