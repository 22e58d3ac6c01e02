import { withFreshHead } from "@/lib/chain/fresh-head";
import { readBodyBytes } from "@/lib/chain/read-body";
import { BUSY_RETRY_SECONDS, isBusyError } from "@/lib/model/busy";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { logError } from "@/lib/monitoring/log";
import { refusalForRate } from "./rate-limit";

type Handler<Params> = (request: Request, params: Params) => Promise<unknown>;
export type Route<Params> = (request: Request, context: { params: Promise<Params> }) => Promise<Response>;

export function json(body: unknown, status: number = 200): Response {
  return Response.json(body, { status, headers: { "cache-control": "no-store" } });
}

export function errorAnswer(error: unknown): { error: { code: string; message: string }; status: number } {
  if (isAmbitError(error))
    return { error: { code: error.code, message: error.message }, status: error.status };
  logError(error);
  return {
    error: { code: "internal", message: "Ambit met an unexpected error; the server's log has it." },
    status: 500,
  };
}

/** Wraps a handler, which returns JSON or a Response, in the API's error format. A GET may run it again. */
export function route<Params = Record<string, never>>(handler: Handler<Params>): Route<Params> {
  return async (request, context) => {
    try {
      const handle = async (): Promise<unknown> => handler(request, await context.params);
      const answer =
        refusalForRate(request) ?? (await (request.method === "GET" ? withFreshHead(handle) : handle()));
      return answer instanceof Response ? answer : json(answer);
    } catch (error) {
      const { status, ...body } = errorAnswer(error);
      const response = json(body, status);
      if (isBusyError(error)) response.headers.set("retry-after", String(BUSY_RETRY_SECONDS));
      return response;
    }
  };
}

/** Stops reading at the limit, whatever the request claims about its length. */
export async function readBytes(request: Request): Promise<Uint8Array> {
  const bytes = await readBodyBytes(request, LIMITS.bodyBytes);
  if (bytes) return bytes;
  throw new AmbitError("body-too-large", `A request holds at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`, 413);
}

export async function readJson(request: Request): Promise<unknown> {
  const text = decodeText(await readBytes(request));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new AmbitError("invalid-json", `The body is not valid JSON: ${(error as Error).message}`);
  }
}

export function queryOf(request: Request, name: string): string | undefined {
  return new URL(request.url).searchParams.get(name)?.trim() || undefined;
}

export function parseBlock(text: string | undefined): number | undefined {
  if (text === undefined || text === "latest") return undefined;
  if (!/^\d{1,15}$/.test(text))
    throw new AmbitError("invalid-block", "A block is a whole number in decimal digits.");
  return Number(text);
}
