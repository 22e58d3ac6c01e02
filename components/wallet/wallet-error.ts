import { BaseError } from "viem";

const USER_REJECTED = 4001;

/** A wallet's error in one sentence. viem's own message lists the whole request. */
export function walletMessage(error: unknown): string {
  if (!(error instanceof BaseError)) return error instanceof Error ? error.message : String(error);
  if (error.walk((cause) => (cause as { code?: unknown }).code === USER_REJECTED))
    return "The request was refused in the wallet.";
  if (error.walk((cause) => (cause as Error).name?.includes("ChainMismatch")))
    return "The wallet is on another network.";
  return error.details && !error.shortMessage.includes(error.details)
    ? `${error.shortMessage} ${error.details}`
    : error.shortMessage;
}
