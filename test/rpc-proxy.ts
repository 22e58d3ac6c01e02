import { serve } from "./loopback";

/**
 * A provider in front of a local node. `onCall(call, forward)` may answer a call with `{result}` or `{error}`,
 * and `onHttp(body)` a whole request with a Response; what they leave unanswered goes to the node.
 */
export async function startRpcProxy(target) {
  const proxy = { target, calls: [], posts: 0, onCall: undefined, onHttp: undefined };
  const forward = async (call) => {
    const init = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(call),
    };
    return (await fetch(proxy.target, init)).json();
  };
  const server = await serve(async (request) => {
    const body = await request.json();
    proxy.posts++;
    const whole = await proxy.onHttp?.(body, request);
    if (whole) return whole;
    const answers = [];
    for (const call of [body].flat()) {
      proxy.calls.push(call);
      const answer = (await proxy.onCall?.(call, forward)) ?? (await forward(call));
      answers.push({ jsonrpc: "2.0", id: call.id, ...answer });
    }
    return Response.json(Array.isArray(body) ? answers : answers[0]);
  });
  return Object.assign(proxy, server, {
    /** The block ranges of the log queries so far. */
    ranges: () => proxy.calls.map(rangeOf).filter(Boolean),
  });
}

export function rangeOf({ method, params }) {
  if (method !== "eth_getLogs" || params[0].blockHash) return undefined;
  const [from, to] = [Number(params[0].fromBlock), Number(params[0].toBlock)];
  return { from, to, width: to - from + 1 };
}

export const rpcError = (code, message, data) => ({ error: { code, message, data } });

export type RpcProxy = Awaited<ReturnType<typeof startRpcProxy>>;
