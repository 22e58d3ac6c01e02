import { splitLogin } from "@/lib/chain/http-post";
import { parseJson } from "@/lib/explorers/service";
import { SERVICE_LIMITS } from "./request";

export type Send = (method: "GET" | "POST" | "DELETE", path: string, body?: object) => Promise<unknown>;

/** A refusal is thrown with its `statusCode` and `data`. */
export function plainSender(baseUrl: string, apiKey?: string): Send {
  return async (method, path, body) => {
    const { url, headers } = splitLogin(baseUrl + path);
    const response = await fetch(url, {
      method,
      headers: {
        accept: "application/json",
        "content-type": "application/json",
        ...headers,
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(SERVICE_LIMITS.timeoutMs),
      cache: "no-store",
    });
    const text = await response.text();
    // A 200 that is not JSON comes from something other than the service, so it throws.
    if (response.ok) return text === "" ? undefined : JSON.parse(text);
    throw Object.assign(new Error(response.statusText), {
      statusCode: response.status,
      data: parseJson(text),
    });
  };
}
