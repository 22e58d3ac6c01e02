import { z } from "zod";
import { isRpcError } from "@/lib/chain/rpc-error";
import { isBusyError } from "@/lib/model/busy";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { logError } from "@/lib/monitoring/log";
import { METHODS } from "./methods";
import { admitRequests, openRecording } from "./recordings";
import { RECORDING_LIMITS } from "./types";

type Id = string | number | null;

/** JSON-RPC's codes, EIP-1474's, and geth's for a revert. */
const CODES: Record<string, number> = {
  "invalid-json": -32700,
  "invalid-request": -32600,
  "unknown-method": -32601,
  "invalid-input": -32602,
  "transaction-refused": -32003,
  "rate-limited": -32005,
  busy: -32005,
  "evm-busy": -32005,
  reverted: 3,
};

const idSchema = z.object({ id: z.union([z.string(), z.number(), z.null()]) });
const requestSchema = z.object({ method: z.string().max(100), params: z.array(z.unknown()).nullish() });

export const idOf = (request: unknown): Id => idSchema.safeParse(request).data?.id ?? null;

export function errorResponse(id: Id, cause: unknown): object {
  if (!isAmbitError(cause)) {
    logError(cause);
    const message = "Ambit met an unexpected error; the server's log has it.";
    return { jsonrpc: "2.0", id, error: { code: -32603, message } };
  }
  const error = isRpcError(cause)
    ? { code: cause.rpcCode, data: cause.data }
    : { code: CODES[cause.code], data: "revertData" in cause ? cause.revertData : undefined };
  return { jsonrpc: "2.0", id, error: { ...error, code: error.code ?? -32000, message: cause.message } };
}

async function resultOf(token: string, request: unknown): Promise<unknown> {
  const parsed = requestSchema.safeParse(request);
  if (!parsed.success)
    throw new AmbitError("invalid-request", 'A request is an object with a "method" and a list of "params".');
  const { method, params } = parsed.data;
  const answer = METHODS.get(method);
  if (!answer)
    throw new AmbitError("unknown-method", `The method ${method} is not available on a recording.`);
  const { recording } = await openRecording(token);
  return answer({ method, params: params ?? [], token, recording });
}

/** A busy console refuses a lone request whole, with a 429. In a batch, others may already have been recorded. */
function respond(token: string, request: unknown, isAlone: boolean): Promise<object> {
  return resultOf(token, request).then(
    (result) => ({ jsonrpc: "2.0", id: idOf(request), result }),
    (error: unknown) => {
      if (isAlone && isBusyError(error)) throw error;
      return errorResponse(idOf(request), error);
    },
  );
}

/** Answers a request, or a batch in order, so that each sees the transactions before it. Throws to refuse the whole. */
export async function answerJsonRpc(token: string, body: unknown): Promise<object> {
  const { requestsPerBatch } = RECORDING_LIMITS;
  const count = Array.isArray(body) ? body.length : 1;
  if (count === 0 || count > requestsPerBatch)
    throw new AmbitError("invalid-request", `A JSON-RPC batch holds 1 to ${requestsPerBatch} requests.`);
  await admitRequests(token, count);
  if (!Array.isArray(body)) return respond(token, body, true);
  const responses = [];
  for (const request of body) responses.push(await respond(token, request, false));
  return responses;
}
