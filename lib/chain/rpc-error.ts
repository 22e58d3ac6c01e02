import type { Hex } from "viem";
import { AmbitError, isAmbitError } from "@/lib/model/errors";

/** `refused` means that the node rejected this particular request; the others are failures of the endpoint. */
export type RpcFailure = "refused" | "throttled" | "timeout" | "too-large" | "unreachable" | "wrong-chain";

export class RpcError extends AmbitError {
  constructor(
    readonly failure: RpcFailure,
    /** The cause alone, with no URL or key. */
    readonly detail: string,
    readonly rpcCode?: number,
    /** Revert bytes, if the node gave any. */
    readonly data?: Hex,
  ) {
    super(
      `rpc-${failure}`,
      `The chain's RPC endpoint ${failure === "refused" ? "answered: " : ""}${detail}`,
      502,
    );
  }
}

export function isRpcError(error: unknown): error is RpcError {
  return isAmbitError(error) && "failure" in error;
}

const EXECUTION_FAILED =
  /revert|invalid opcode|opcode \S+ not defined|invalid jump|out of gas|stack (underflow|overflow|limit)|write protection|return data out of bounds|max call depth|gas uint64 overflow|^EVM error|bad instruction|bad jump/i;

/** The code ran and failed, as opposed to the node being unable to run it. */
export function isExecutionFailure(error: RpcError): boolean {
  return error.failure === "refused" && (error.rpcCode === 3 || EXECUTION_FAILED.test(error.detail));
}

export function isInsufficientFunds(error: RpcError): boolean {
  return error.rpcCode === -38014 || /insufficient (funds|balance)|OutOfFunds/i.test(error.detail);
}

export function lacksMethod({ failure, rpcCode, detail }: RpcError): boolean {
  const inWords =
    /method.*(not (found|exist|available|supported|allowed|whitelisted)|unsupported)|(unsupported|unknown) method/i;
  return failure === "refused" && (rpcCode === -32601 || inWords.test(detail));
}

const UNKNOWN_BLOCK =
  /unknown block|(block|header|resource).* not (be )?found|beyond current head|BlockOutOfRange/i;

/** The node does not have a block: it is behind, or the chain reorganised. */
export function isUnknownBlock(error: unknown): boolean {
  return isRefusal(error) && UNKNOWN_BLOCK.test(error.detail);
}

const STATE_PRUNED =
  /missing trie node|historical state|no state available|state .*(pruned|not available|unavailable)|due to pruning/i;

/** The node no longer has the state of a block. */
export function isStatePruned(error: unknown): boolean {
  return isRefusal(error) && STATE_PRUNED.test(error.detail);
}

const HISTORY_PRUNED =
  /prun(ed|ing)|receipts? .*(not available|unavailable)|data before .* is not available/i;

/** The node no longer has the receipts, and so the logs, of a block. */
export function isHistoryPruned(error: unknown): boolean {
  return isRefusal(error) && (error.rpcCode === 4444 || HISTORY_PRUNED.test(error.detail));
}

/** The node rejected the request. A revert never counts, whatever its reason string says. */
export function isRefusal(error: unknown): error is RpcError {
  return isRpcError(error) && error.failure === "refused" && !isExecutionFailure(error);
}

export function malformedAnswer(method: string): RpcError {
  return new RpcError("unreachable", `gave a malformed answer to ${method}.`);
}

const THROTTLED =
  /rate.?limit|too many requests|request (rate|limit|count)|(requests?|units|calls?) per (sec|min)|throughput|throttl/i;

/** Reads a JSON-RPC error object. Providers echo URLs and keys, so its text goes through `scrub`. */
export function errorFromReply(reply: unknown, scrub: (text: string) => string): RpcError {
  const { code, message, data } = (typeof reply === "object" ? (reply ?? {}) : { message: reply }) as {
    code?: number;
    message?: unknown;
    data?: unknown;
  };
  const inner = typeof data === "object" && data !== null && "data" in data ? data.data : data;
  const note = typeof inner === "string" ? inner : "";
  const bytes = /^(?:revert(?:ed)?:? )?(0x(?:[0-9a-f]{2})*)$/i.exec(note)?.[1] as Hex | undefined;
  const words = note.startsWith("0x") ? "" : note;
  const error = new RpcError(
    "refused",
    scrub(`${String(message ?? "no reason given")} ${words}`),
    code,
    bytes,
  );
  // A contract may well revert with "rate limit".
  if (isExecutionFailure(error)) return error;
  const throttled = code === 429 || code === -32007 || THROTTLED.test(error.detail);
  return throttled ? new RpcError("throttled", `is limiting the request rate: ${error.detail}`, code) : error;
}
