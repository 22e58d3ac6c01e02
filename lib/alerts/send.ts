import { splitLogin } from "@/lib/chain/http-post";
import { readBody } from "@/lib/chain/read-body";
import type { Destination } from "@/lib/config/alert-destinations";
import { scrubberFor } from "@/lib/config/scrub";
import { escapeControls } from "@/lib/model/format";
import { FORMATS } from "./formats";
import type { Message } from "./formats/format";

const TIMEOUT_MS = 15_000;
const ANSWER_BYTES = 64 * 1024;

export interface Refusal {
  /** Follows the destination's name, and holds no part of its URL. */
  reason: string;
  status?: number;
  retryAfterMs?: number;
}

/** Discord and Telegram also state the wait in their JSON, as `retry_after`. */
function retryAfterMs({ headers }: Response, answer: string): number {
  const inBody = /"retry_after"\s*:\s*([\d.]+)/.exec(answer)?.[1];
  return Math.ceil(1_000 * Math.max(Number(headers.get("retry-after")) || 0, Number(inBody) || 0));
}

/** One attempt. Undefined if the destination accepted the message. */
export async function sendMessage(destination: Destination, message: Message): Promise<Refusal | undefined> {
  const request = FORMATS[destination.to].request(message, destination);
  const { url, headers } = splitLogin(request.url.href);
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers, ...request.headers },
      body: request.body,
      // Only the operator chooses where an alert goes.
      redirect: "manual",
      cache: "no-store",
      signal,
    });
    const answer = (await readBody(response, ANSWER_BYTES).catch(() => undefined)) ?? "";
    if (response.ok) return undefined;
    // An answer may echo the request's path, of which even a short part may be the secret.
    const path = url.pathname.length > 1 ? url.pathname : undefined;
    const words = escapeControls(scrubberFor(destination.url, destination.secret, path)(answer));
    const { status } = response;
    return {
      reason: `answered ${status}${words && `: ${words}`}`,
      status,
      retryAfterMs: retryAfterMs(response, answer),
    };
  } catch (error) {
    // Fetch's own message may name the URL.
    const code = (error as { cause?: { code?: string } }).cause?.code;
    return {
      reason: signal.aborted ? "did not answer in time" : `cannot be reached${code ? ` (${code})` : ""}`,
    };
  }
}
