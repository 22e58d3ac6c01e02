import { LRUCache } from "lru-cache";
import { requestsPerMinute } from "@/lib/config/settings";
import { forwardedAddress } from "@/lib/load/client";
import { singleton } from "@/lib/model/singleton";

const MINUTE_MS = 60_000;

const windows = singleton(
  "rate-windows",
  () => new LRUCache<string, { start: number; count: number }>({ max: 50_000 }),
);

/** Undefined for loopback. */
export function clientOf(request: Request): string | undefined {
  return forwardedAddress(request.headers.get("x-forwarded-for"));
}

/** Counts `requests` against the client, and gives the error if that puts it over the rate limit. */
export function refusalForRate(request: Request, requests: number = 1): Response | undefined {
  const [limit, client] = [requestsPerMinute(), clientOf(request)];
  if (limit === 0 || !client) return undefined;
  const now = Date.now();
  const open = windows.get(client);
  const window = open && now - open.start < MINUTE_MS ? open : { start: now, count: 0 };
  windows.set(client, window);
  window.count += requests;
  if (window.count <= limit) return undefined;
  const seconds = Math.ceil((window.start + MINUTE_MS - now) / 1000);
  const message = `This console answers one address ${limit} times a minute. Try again in ${seconds} seconds.`;
  return Response.json(
    { error: { code: "rate-limited", message }, detail: message },
    { status: 429, headers: { "retry-after": String(seconds) } },
  );
}
