import { BUSY_RETRY_SECONDS, isBusyError } from "@/lib/model/busy";
import { isAmbitError } from "@/lib/model/errors";
import { answerJsonRpc, errorResponse, idOf } from "@/lib/recording/json-rpc";
import { RECORDING_LIMITS } from "@/lib/recording/types";
import { type Route, readJson } from "./http";
import { refusalForRate } from "./rate-limit";

/** Any origin may ask, since a dapp is a tool too. The token in the URL is the only credential. */
const HEADERS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "content-type",
  "cache-control": "no-store",
};

export function answerPreflight(): Response {
  return new Response(null, { status: 204, headers: HEADERS });
}

/** Unlike `route`, it words its errors as JSON-RPC, which is all that a tool shows. */
export const answerRecording: Route<{ token: string }> = async (request, { params }) => {
  let body: unknown;
  try {
    const refusal = refusalForRate(request);
    if (refusal) return refusal;
    body = await readJson(request);
    // Each further request of a batch counts too, or a batch would multiply the limit.
    const further = Array.isArray(body) ? Math.min(body.length, RECORDING_LIMITS.requestsPerBatch) - 1 : 0;
    return (
      refusalForRate(request, Math.max(0, further)) ??
      Response.json(await answerJsonRpc((await params).token, body), { headers: HEADERS })
    );
  } catch (error) {
    const status = isAmbitError(error) ? error.status : 500;
    const seconds = isBusyError(error) ? BUSY_RETRY_SECONDS : 60 - new Date().getUTCSeconds();
    const retryAfter = status === 429 && { "retry-after": String(seconds) };
    return Response.json(errorResponse(idOf(body), error), {
      status,
      headers: { ...HEADERS, ...retryAfter },
    });
  }
};
