import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { scrubberFor } from "@/lib/config/scrub";
import { getJson, serviceFailure } from "./service";

/** Etherscan's free plan allows three calls a second. */
export const EXPLORER_LIMITS = { spacingMs: 400, longestWaitMs: 8_000, retryPauseMs: 1_000, retries: 4 };

/** `refusal` is the service's reason, fit to show, when it answers with status "0". */
export interface ExplorerAnswer {
  result?: unknown;
  refusal?: string;
}

interface AskOptions {
  timeoutMs: number;
  /** Queue for the rate limiter however long it takes, and retry when throttled. */
  waitsOutRateLimit?: boolean;
}

/** Etherscan's `?module=…&action=…` API, which Blockscout offers too. */
export interface ExplorerApi {
  name: string;
  url: string;
  ask(query: Record<string, string>, options: AskOptions): Promise<ExplorerAnswer>;
}

const envelopeSchema = z.object({
  status: z.string().optional(),
  message: z.string().optional(),
  result: z.unknown().optional(),
});

export function explorerApi(name: string, apiUrl: string, apiKey?: string): ExplorerApi {
  const scrub = scrubberFor(apiUrl, apiKey);
  let nextTurn = 0;

  async function waitForTurn(waitsOutRateLimit: boolean): Promise<void> {
    const wait = Math.max(0, nextTurn - Date.now());
    if (wait > EXPLORER_LIMITS.longestWaitMs && !waitsOutRateLimit)
      throw serviceFailure(`Too many lookups are waiting for ${name}.`);
    nextTurn = Date.now() + wait + EXPLORER_LIMITS.spacingMs;
    await sleep(wait);
  }

  async function ask(
    query: Record<string, string>,
    { timeoutMs, waitsOutRateLimit = false }: AskOptions,
  ): Promise<ExplorerAnswer> {
    const url = new URL(apiUrl);
    for (const [key, value] of Object.entries({ ...query, ...(apiKey && { apikey: apiKey }) }))
      url.searchParams.set(key, value);
    for (let attempt = 0; ; attempt++) {
      await waitForTurn(waitsOutRateLimit);
      const { status, body } = await getJson(name, url, timeoutMs);
      const { result, message, ...envelope } = envelopeSchema.safeParse(body).data ?? {};
      const reason = scrub(`${typeof result === "string" ? result : message}`);
      const refusal = envelope.status === "0" ? reason : undefined;
      // Blockscout throttles with HTTP 429, and Etherscan in the body. A spent daily quota is not worth waiting for.
      const isThrottled = status === 429 || /^(?!.*daily).*rate limit/i.test(refusal ?? "");
      if (isThrottled && waitsOutRateLimit && attempt < EXPLORER_LIMITS.retries) {
        nextTurn = Math.max(nextTurn, Date.now() + EXPLORER_LIMITS.retryPauseMs * 2 ** attempt);
        continue;
      }
      if (status !== 200) throw serviceFailure(`${name} answered with HTTP ${status}.`);
      return { result, refusal };
    }
  }

  return { name, url: apiUrl, ask };
}
