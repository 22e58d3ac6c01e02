import { zeroAddress } from "viem";
import { serve } from "./loopback";

export interface RpcCall {
  id?: number;
  method: string;
  // biome-ignore lint/suspicious/noExplicitAny: each method has parameters of its own
  params: any[];
}

export interface RpcAnswer {
  // biome-ignore lint/suspicious/noExplicitAny: each method has a result of its own
  result?: any;
  error?: { code: number; message: string; data?: unknown };
}

export type Forward = (call: RpcCall) => Promise<RpcAnswer>;

/** The node behind the proxy, without any behaviour. */
export interface Backend {
  /** Its head when the HTTP request came. */
  head: number;
  /** The number of the block that a tag, number or hash names. */
  numberOf(block: unknown): Promise<number>;
}

/** One way in which real endpoints differ from anvil. It answers a call, or passes it to `next`. */
export type Behaviour = (call: RpcCall, next: Forward, backend: Backend) => RpcAnswer | Promise<RpcAnswer>;

/**
 * An endpoint in front of a local node, with `behaviours` applied from first to last; node-profiles.ts has those of
 * real endpoints. Before them, `onCall(call, forward)` may answer a call with `{result}` or `{error}`, and
 * `onHttp(body)` a whole request with a Response.
 */
export async function startRpcProxy(target: string, behaviours: Behaviour[] = []) {
  const proxy = { target, calls: [], posts: 0, onCall: undefined, onHttp: undefined };
  const forward: Forward = async (call) => {
    const init = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", id: 0, ...call }),
    };
    return (await fetch(proxy.target, init)).json();
  };

  const numbersByHash = new Map<string, number>();
  async function withBehaviours(): Promise<Forward> {
    if (behaviours.length === 0) return forward;
    const head = Number((await forward({ method: "eth_blockNumber", params: [] })).result);
    async function numberOf(block): Promise<number> {
      const id = block?.blockHash ?? block ?? "latest";
      if (id.length !== 66) return id.startsWith("0x") ? Number(id) : head;
      if (!numbersByHash.has(id)) {
        const { result } = await forward({ method: "eth_getBlockByHash", params: [id, false] });
        numbersByHash.set(id, Number(result?.number));
      }
      return numbersByHash.get(id);
    }
    return behaviours.reduceRight<Forward>(
      (next, behaviour) => async (call) => behaviour(call, next, { head, numberOf }),
      forward,
    );
  }

  const server = await serve(async (request) => {
    const body = await request.json();
    proxy.posts++;
    const whole = await proxy.onHttp?.(body, request);
    if (whole) return whole;
    const send = await withBehaviours();
    const answers = [];
    for (const call of [body].flat()) {
      proxy.calls.push(call);
      const answer = (await proxy.onCall?.(call, send)) ?? (await send(call));
      answers.push({ jsonrpc: "2.0", ...answer, id: call.id });
    }
    return Response.json(Array.isArray(body) ? answers : answers[0]);
  });
  return Object.assign(proxy, server, {
    /** The block ranges of the log queries so far. */
    ranges: () => proxy.calls.map(rangeOf).filter(Boolean),
  });
}

/** The blocks of a query for one contract's logs. */
export function rangeOf({ method, params }: RpcCall) {
  if (method !== "eth_getLogs" || params[0].blockHash || !params[0].address) return undefined;
  const [from, to] = [Number(params[0].fromBlock), Number(params[0].toBlock)];
  return { from, to, width: to - from + 1 };
}

export const rpcError = (code: number, message: string, data?: unknown): RpcAnswer => ({
  error: { code, message, data },
});

/** Refuses the eth_call that carries many reads, so that each reaches the node by its own method. */
export const withoutBulkReads = ({ method, params }: RpcCall): RpcAnswer | undefined =>
  method === "eth_call" && params[0].to === zeroAddress
    ? rpcError(-32602, "state overrides are not supported")
    : undefined;

export type RpcProxy = Awaited<ReturnType<typeof startRpcProxy>>;
