import type { Abi, Address } from "viem";
import { AmbitError } from "@/lib/model/errors";
import type { StorageLayout } from "./storage-layout";

/** Etherscan sends the whole source along with the ABI. */
const MAX_ANSWER_BYTES = 16 * 1024 * 1024;

export type SourceName = "sourcify" | "etherscan";

/** What one service knows of one address, without following it through proxies. */
export interface VerifiedContract {
  source: SourceName;
  name?: string;
  abi: Abi;
  implementations: Address[];
  /** Set when the service could not tell whether this is a proxy. */
  proxyError?: string;
}

/** Undefined means that the service does not know; a service that could not answer throws AmbitError. */
export interface Service {
  contract(chainId: number, address: Address): Promise<VerifiedContract | undefined>;
  creationBlock(chainId: number, address: Address): Promise<number | undefined>;
  storageLayout?(chainId: number, address: Address): Promise<StorageLayout | undefined>;
}

export function serviceFailure(message: string): AmbitError {
  return new AmbitError("source-unavailable", message, 502);
}

/** `body` is undefined if it is not JSON. No cause is kept on failure, since it may quote the URL and key. */
export async function getJson(
  service: string,
  url: URL,
  timeoutMs: number,
): Promise<{ status: number; body: unknown }> {
  const signal = AbortSignal.timeout(timeoutMs);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let status: number;
  try {
    const response = await fetch(url, { signal, redirect: "manual", cache: "no-store" });
    status = response.status;
    for await (const chunk of (response.body ?? []) as unknown as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > MAX_ANSWER_BYTES) break;
      chunks.push(chunk);
    }
  } catch {
    throw serviceFailure(`${service} ${signal.aborted ? "did not answer in time" : "could not be reached"}.`);
  }
  if (size > MAX_ANSWER_BYTES) throw serviceFailure(`${service}'s answer is too large.`);
  return { status, body: parseJson(Buffer.concat(chunks).toString()) };
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
