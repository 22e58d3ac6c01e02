import { setTimeout as sleep } from "node:timers/promises";
import { AmbitError } from "@/lib/model/errors";

export const SERVICE_LIMITS = { timeoutMs: 20_000, retryPauseMs: 600, retries: 2, pages: 25 };

interface HttpFailure {
  statusCode?: number;
  data?: unknown;
}

/** Runs one request, waits out brief throttling, and explains a failure. */
export async function askService(
  request: () => Promise<unknown>,
  scrub: (text: string) => string,
): Promise<unknown> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await request();
    } catch (error) {
      if ((error as Error).name === "TimeoutError") throw explained(408, "");
      const { statusCode, data } = error as HttpFailure;
      const reason = scrub(reasonsIn(data).join(" "));
      const isBrief = statusCode === 429 && !/quota/i.test(reason);
      if (!isBrief || attempt >= SERVICE_LIMITS.retries) throw explained(statusCode, reason);
    }
    await sleep(SERVICE_LIMITS.retryPauseMs * 2 ** attempt);
  }
}

/** The service may give its reason under a field's name. */
function reasonsIn(data: unknown, depth = 0): string[] {
  if (typeof data === "string") return [data];
  if (typeof data !== "object" || data === null || depth > 3) return [];
  return Object.entries(data).flatMap(([key, value]) => {
    const isField =
      !Array.isArray(data) && !["detail", "message", "nonFieldErrors", "arguments"].includes(key);
    return reasonsIn(value, depth + 1).map((reason) => (isField ? `${key}: ${reason}` : reason));
  });
}

function explained(status: number | undefined, reason: string): AmbitError {
  const fail = (code: string, what: string, httpStatus: number): AmbitError =>
    new AmbitError(code, `The Safe Transaction Service ${what}${reason ? `: ${reason}` : "."}`, httpStatus);
  if (status === undefined)
    return fail("service-unreachable", "cannot be reached, or gave no readable answer", 502);
  if (status === 408)
    return fail("service-timeout", "did not answer in time. Check the queue before sending again", 504);
  if (status === 401 || status === 403)
    return fail("service-unauthorized", "wants a valid SAFE_API_KEY from this console", 502);
  if (status === 429) return fail("service-throttled", "is limiting this console's requests", 429);
  if (status === 404) return fail("service-not-found", "does not know this Safe or proposal", 404);
  if (status >= 500) return fail("service-unreachable", `failed with HTTP ${status}`, 502);
  return fail("proposal-refused", "refused", 422);
}
