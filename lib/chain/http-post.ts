import { urlDecoded } from "@/lib/config/contract-id";
import { readBody } from "./read-body";
import { isRpcError, RpcError } from "./rpc-error";

export const RPC_LIMITS = { timeoutMs: 30_000, responseBytes: 64 * 1024 * 1024 };

export interface HttpReply {
  status: number;
  retryAfterMs: number;
  /** Undefined when the body is not JSON. */
  json: unknown;
  /** The start of the body. */
  excerpt: string;
}

/** Moves a URL's `user:password@`, which fetch refuses, into a header. */
export function splitLogin(endpoint: string): { url: URL; headers: Record<string, string> } {
  const url = new URL(endpoint);
  const headers: Record<string, string> = {};
  if (url.username || url.password) {
    const login = `${urlDecoded(url.username)}:${urlDecoded(url.password)}`;
    headers.authorization = `Basic ${Buffer.from(login).toString("base64")}`;
    url.username = "";
    url.password = "";
  }
  return { url, headers };
}

/** Posts JSON within the limits. Fetch's own errors may name the URL, so none is passed on. */
export async function postJson(endpoint: string, body: unknown): Promise<HttpReply> {
  const { url, headers } = splitLogin(endpoint);
  const signal = AbortSignal.timeout(RPC_LIMITS.timeoutMs);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
      signal,
      cache: "no-store",
    });
    const text = await readBody(response, RPC_LIMITS.responseBytes);
    if (text === undefined) throw new RpcError("too-large", "gave an answer too large to read.");
    const retryAfterMs = (Number(response.headers.get("retry-after")) || 0) * 1000;
    return { status: response.status, retryAfterMs, json: parseJson(text), excerpt: text.slice(0, 2_000) };
  } catch (error) {
    if (isRpcError(error)) throw error;
    if (signal.aborted) throw new RpcError("timeout", "did not answer in time.");
    const code = (error as { cause?: { code?: string } }).cause?.code;
    throw new RpcError("unreachable", `cannot be reached${code ? ` (${code})` : ""}.`);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
