import { urlDecoded } from "@/lib/config/contract-id";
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

/** Posts JSON within the limits. Fetch's own errors may name the URL, so none is passed on. */
export async function postJson(endpoint: string, body: unknown): Promise<HttpReply> {
  const url = new URL(endpoint);
  const headers: Record<string, string> = { "content-type": "application/json" };
  if (url.username || url.password) {
    const login = `${urlDecoded(url.username)}:${urlDecoded(url.password)}`;
    headers.authorization = `Basic ${Buffer.from(login).toString("base64")}`;
    url.username = "";
    url.password = "";
  }
  const signal = AbortSignal.timeout(RPC_LIMITS.timeoutMs);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers,
      body: JSON.stringify(body),
      signal,
      cache: "no-store",
    });
    const text = await readText(response);
    const retryAfterMs = (Number(response.headers.get("retry-after")) || 0) * 1000;
    return { status: response.status, retryAfterMs, json: parseJson(text), excerpt: text.slice(0, 2_000) };
  } catch (error) {
    if (isRpcError(error)) throw error;
    if (signal.aborted) throw new RpcError("timeout", "did not answer in time.");
    const code = (error as { cause?: { code?: string } }).cause?.code;
    throw new RpcError("unreachable", `cannot be reached${code ? ` (${code})` : ""}.`);
  }
}

async function readText(response: Response): Promise<string> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += part.length;
    if (size > RPC_LIMITS.responseBytes) throw new RpcError("too-large", "gave an answer too large to read.");
    parts.push(part);
  }
  return Buffer.concat(parts).toString();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
