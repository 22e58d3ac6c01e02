import type SafeApiKit from "@safe-global/api-kit";
import { keylessClient } from "./keyless-client";

export type ProposeRequest = Parameters<SafeApiKit["proposeTransaction"]>[0];

/** The part of api-kit in use. Answers are unknown until they have been checked. */
export interface ServiceClient {
  getTransaction(safeTxHash: string): Promise<unknown>;
  getMultisigTransactions(safe: string, query: Record<string, string | number>): Promise<unknown>;
  proposeTransaction(request: ProposeRequest): Promise<unknown>;
  confirmTransaction(safeTxHash: string, signature: string): Promise<unknown>;
}

export async function serviceClient(
  chainId: number,
  url: string,
  apiKey: string | undefined,
): Promise<ServiceClient> {
  if (!apiKey && /api\.safe\.global|api\.5afe\.dev/.test(url)) return keylessClient(url);
  // Loaded on first use: it is large, and most requests never need it.
  const { default: ApiKit } = await import("@safe-global/api-kit");
  return new ApiKit({ chainId: BigInt(chainId), txServiceUrl: url, apiKey });
}
