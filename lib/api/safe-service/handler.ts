import type { Hex } from "viem";
import { refusalForRate } from "@/lib/api/rate-limit";
import { isRpcError } from "@/lib/chain/rpc-error";
import { parseChain } from "@/lib/config/contract-id";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { serviceUrlFor } from "@/lib/safe/service/url";
import { deleteDelegate, getDelegates, postDelegate } from "./delegates";
import { pathAddress, Rejection, reply } from "./http";
import { getSafe, getTransaction, listConfirmations, listTransactions } from "./reads";
import { deleteTransaction, postConfirmation, postProposal } from "./writes";

type Methods = Partial<Record<string, () => Promise<Response>>>;

const PATH =
  /\/api\/safe\/([^/]+)\/api\/(v[12])\/(safes|multisig-transactions|delegates)(?:\/([^/]+))?(?:\/([^/]+))?\/?$/;

/** The built-in queue, speaking the Safe Transaction Service's API under /api/safe/{chainId}/api. */
export async function handleSafeApi(request: Request): Promise<Response> {
  if (request.method === "OPTIONS") return reply(204);
  try {
    const refusal = refusalForRate(request);
    if (refusal) return refusal;
    const methods = routeOf(request);
    if (!methods) throw new AmbitError("not-found", "The built-in queue has no such route.", 404);
    const handle = methods[request.method];
    if (!handle)
      throw new AmbitError("method-not-allowed", `Method ${request.method} is not allowed here.`, 405);
    return await handle();
  } catch (error) {
    if (error instanceof Rejection) return reply(error.status, error.body);
    if (!isAmbitError(error)) throw error;
    // `detail` is where api-kit looks; `error` is Ambit's own shape.
    const { code, message } = error;
    return reply(isRpcError(error) ? 503 : error.status, { detail: message, error: { code, message } });
  }
}

function routeOf(request: Request): Methods | undefined {
  const url = new URL(request.url);
  const [, chain, version, collection, id, rest] = PATH.exec(url.pathname) ?? [];
  if (!chain || !version) return undefined;
  const chainId = parseChain(chain);
  if (serviceUrlFor(chainId)) {
    // The console reads this chain's proposals from the hosted service, so it would never show one stored here.
    throw new AmbitError("queue-not-used", "This chain's proposals go to the Safe Transaction Service.", 404);
  }

  if (collection === "delegates") {
    if (version !== "v2" || rest !== undefined) return undefined;
    if (id) return { DELETE: () => deleteDelegate(chainId, pathAddress(id), request) };
    return { GET: () => getDelegates(chainId, url), POST: () => postDelegate(chainId, request) };
  }
  if (!id) return undefined;
  if (collection === "safes") {
    const safe = pathAddress(id);
    if (rest === undefined) return { GET: () => getSafe(chainId, safe) };
    if (rest !== "multisig-transactions") return undefined;
    return {
      GET: () => listTransactions(chainId, safe, url, version),
      POST: () => postProposal(chainId, safe, request),
    };
  }
  const hash = id as Hex;
  if (rest === undefined)
    return {
      GET: () => getTransaction(chainId, hash, version),
      DELETE: () => deleteTransaction(chainId, hash, request),
    };
  if (rest !== "confirmations") return undefined;
  return {
    GET: () => listConfirmations(chainId, hash, url),
    POST: () => postConfirmation(chainId, hash, request),
  };
}
