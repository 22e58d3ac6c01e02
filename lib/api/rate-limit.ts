import { LRUCache } from "lru-cache";
import { requestsPerMinute } from "@/lib/config/settings";
import { singleton } from "@/lib/model/singleton";

const MINUTE_MS = 60_000;
const LOOPBACK = /^(::ffff:)?127\.|^::1$/;

const windows = singleton(
  "rate-windows",
  () => new LRUCache<string, { start: number; count: number }>({ max: 50_000 }),
);

/**
 * The error for a client over the rate limit, if it is. The last X-Forwarded-For entry is the one that the
 * nearest proxy saw.
 */
export function refusalForRate(request: Request): Response | undefined {
  const limit = requestsPerMinute();
  const client = request.headers.get("x-forwarded-for")?.split(",").at(-1)?.trim().slice(0, 64);
  if (limit === 0 || !client || LOOPBACK.test(client)) return undefined;
  const now = Date.now();
  const open = windows.get(client);
  const window = open && now - open.start < MINUTE_MS ? open : { start: now, count: 0 };
  windows.set(client, window);
  if (++window.count <= limit) return undefined;
  const seconds = Math.ceil((window.start + MINUTE_MS - now) / 1000);
  const message = `This console answers one address ${limit} times a minute. Try again in ${seconds} seconds.`;
  return Response.json(
    { error: { code: "rate-limited", message }, detail: message },
    { status: 429, headers: { "retry-after": String(seconds) } },
  );
}
