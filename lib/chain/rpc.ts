import { randomUUID } from "node:crypto";
import DataLoader from "dataloader";
import { chainInfo } from "@/lib/config/chains";
import { rpcEndpoints } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import { Endpoint, MAX_BATCH, type Outcome, type RpcRequest } from "./endpoint";
import { isExecutionFailure, isRpcError } from "./rpc-error";

export interface Rpc {
  readonly chainId: number;
  /** Stands for this set of endpoints in cache keys. */
  readonly id: string;
  /** Requests made in the same tick share a batch. Rejects with an RpcError. */
  request<Result = unknown>(method: string, params?: readonly unknown[]): Promise<Result>;
  /** Sends the requests in order, in their own batch to one endpoint, so that one result can validate another. */
  together(requests: readonly RpcRequest[], accept?: Accept): Promise<unknown[]>;
  /** A client for each endpoint alone, in the configured order. */
  readonly endpoints: readonly Rpc[];
}

/** Throws to reject what `endpoint` answered, so that the next endpoint is tried. */
export type Accept = (results: unknown[], endpoint: Rpc) => void | Promise<void>;

const RETRIES_WITH_FALLBACK = 2;
const RETRIES_ON_LAST = 6;

const clients = singleton("rpc", () => new Map<string, Rpc>());

export function rpcFor(chainId: number): Rpc {
  const urls = rpcEndpoints(chainId);
  if (urls.length === 0) {
    const message = `This console has no RPC endpoint for ${chainInfo(chainId).name}. Set AMBIT_RPC_${chainId}.`;
    throw new AmbitError("chain-not-configured", message, 404);
  }
  const key = `${chainId} ${urls.join(" ")}`;
  const rpc =
    clients.get(key) ??
    createRpc(
      chainId,
      urls.map((url, index) => new Endpoint(url, chainId, index + 1)),
    );
  clients.set(key, rpc);
  return rpc;
}

function createRpc(chainId: number, endpoints: Endpoint[]): Rpc {
  function route(): { endpoint: Endpoint; retries: number }[] {
    return endpoints
      .toSorted((a, b) => Number(a.resting) - Number(b.resting))
      .map((endpoint, index) => ({
        endpoint,
        retries: index === endpoints.length - 1 ? RETRIES_ON_LAST : RETRIES_WITH_FALLBACK,
      }));
  }

  /** Only a revert is final: the next endpoint may have the old state, the block or the method. */
  async function sendEach(requests: readonly RpcRequest[]): Promise<unknown[]> {
    const outcomes: Outcome[] = [];
    let open = requests.map((request, index) => ({ request, index }));
    for (const { endpoint, retries } of route()) {
      const answers = await endpoint.send(
        open.map(({ request }) => request),
        retries,
      );
      open = open.filter(({ index }, position) => {
        const answer = answers[position] as Outcome;
        const settled = answer.error ? isExecutionFailure(answer.error) : answer.result !== null;
        if (settled || !outcomes[index] || saysMore(answer.error, outcomes[index].error))
          outcomes[index] = answer;
        return !settled;
      });
      if (open.length === 0) break;
    }
    return outcomes.map(({ result, error }) => error ?? result);
  }

  async function together(requests: readonly RpcRequest[], accept?: Accept): Promise<unknown[]> {
    let failure: Error | undefined;
    for (const { endpoint, retries } of route()) {
      try {
        const results = (await endpoint.send(requests, retries)).map(({ result, error }) => {
          if (error) throw error;
          return result;
        });
        await accept?.(results, rpc.endpoints[endpoints.indexOf(endpoint)] as Rpc);
        return results;
      } catch (error) {
        if (isRpcError(error) && isExecutionFailure(error)) throw error;
        if (!failure || saysMore(error as Error, failure)) failure = error as Error;
      }
    }
    throw failure;
  }

  /** Many readers check the same header at once. */
  async function sendDistinct(requests: readonly RpcRequest[]): Promise<unknown[]> {
    const headers = new Map<string, number>();
    const distinct: RpcRequest[] = [];
    const places = requests.map((request) => {
      if (request.method !== "eth_getBlockByNumber") return distinct.push(request) - 1;
      const place = headers.get(String(request.params)) ?? distinct.push(request) - 1;
      headers.set(String(request.params), place);
      return place;
    });
    const answers = await sendEach(distinct);
    return places.map((place) => answers[place]);
  }

  const loader = new DataLoader(sendDistinct, { cache: false, maxBatchSize: MAX_BATCH });
  const alone = endpoints.length > 1 ? endpoints.map((endpoint) => createRpc(chainId, [endpoint])) : [];
  const rpc: Rpc = {
    chainId,
    id: randomUUID(),
    request: <Result>(method: string, params: readonly unknown[] = []) =>
      loader.load({ method, params }) as Promise<Result>,
    together,
    endpoints: alone,
  };
  if (endpoints.length === 1) alone.push(rpc);
  return rpc;
}

/** Prefers the error of an endpoint that answered to that of one that was unreachable. */
function saysMore(next: Error | undefined, previous: Error | undefined): boolean {
  const isSilence = (error: Error | undefined): boolean => isRpcError(error) && error.failure !== "refused";
  return isSilence(previous) && !isSilence(next);
}
