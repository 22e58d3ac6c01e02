import { AmbitError, isAmbitError } from "./errors";

export const BUSY_RETRY_SECONDS = 10;

/** The console refuses work that it would do at a quieter time. */
export function busyError(cause: string, code: "busy" | "evm-busy" = "busy"): AmbitError {
  const message = `This console is busy: ${cause}. Nothing is lost. Try again in ${BUSY_RETRY_SECONDS} seconds.`;
  return new AmbitError(code, message, 429);
}

export function isBusyError(error: unknown): error is AmbitError {
  return isAmbitError(error) && (error.code === "busy" || error.code === "evm-busy");
}
