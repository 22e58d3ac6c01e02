import { BaseError } from "viem";

export const USER_REJECTED = 4001;

interface Wrapped {
  code?: unknown;
  cause?: unknown;
  data?: { originalError?: unknown };
}

/** viem wraps a wallet's error as a `cause`, and MetaMask Mobile as `data.originalError`. */
export function hasErrorCode(error: unknown, codes: readonly unknown[]): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, cause, data } = error as Wrapped;
  return codes.includes(code) || hasErrorCode(cause ?? data?.originalError, codes);
}

/** A wallet's error in one sentence. viem's own message lists the whole request. */
export function walletMessage(error: unknown): string {
  if (hasErrorCode(error, [USER_REJECTED])) return "The request was refused in the wallet.";
  if (!(error instanceof BaseError)) return error instanceof Error ? error.message : String(error);
  if (error.walk((cause) => (cause as Error).name?.includes("ChainMismatch")))
    return "The wallet is on another network.";
  return error.details && !error.shortMessage.includes(error.details)
    ? `${error.shortMessage} ${error.details}`
    : error.shortMessage;
}
