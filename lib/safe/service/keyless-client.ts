import type { ServiceClient } from "./client";
import { SERVICE_LIMITS } from "./request";

export type Send = (method: "GET" | "POST" | "DELETE", path: string, body?: object) => Promise<unknown>;

/** Fails as api-kit does, with `statusCode` and `data`. */
export function plainSender(baseUrl: string, apiKey?: string): Send {
  return async (method, path, body) => {
    const response = await fetch(baseUrl + path, {
      method,
      headers: {
        accept: "application/json",
        "content-type": "application/json",
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(SERVICE_LIMITS.timeoutMs),
      cache: "no-store",
    });
    const data: unknown = await response.json().catch(() => undefined);
    if (response.ok) return data;
    throw Object.assign(new Error(response.statusText), { statusCode: response.status, data });
  };
}

/** The hosted service has a small keyless tier, but api-kit insists on a key. This makes the same requests. */
export function keylessClient(baseUrl: string): ServiceClient {
  const send = (path: string, body?: object): Promise<unknown> =>
    plainSender(baseUrl)(body ? "POST" : "GET", path, body);
  return {
    getTransaction: (safeTxHash) => send(`/v2/multisig-transactions/${safeTxHash}/`),
    getMultisigTransactions: (safe, query) =>
      send(
        `/v2/safes/${safe}/multisig-transactions/?${new URLSearchParams(query as Record<string, string>)}`,
      ),
    proposeTransaction: (request) =>
      send(`/v2/safes/${request.safeAddress}/multisig-transactions/`, {
        ...request.safeTransactionData,
        contractTransactionHash: request.safeTxHash,
        sender: request.senderAddress,
        signature: request.senderSignature,
        origin: request.origin,
      }),
    confirmTransaction: (safeTxHash, signature) =>
      send(`/v1/multisig-transactions/${safeTxHash}/confirmations/`, { signature }),
  };
}
