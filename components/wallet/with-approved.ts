import { isAmbitError } from "@/lib/model/errors";

/**
 * Files the transactions that `send` approves, and then sends. Anyone can fill a queue's room for unsigned
 * proposals, but one is always accepted once its approval is queued or on chain. So a full queue is tried again.
 */
export async function withApproved<Result>(
  file: () => Promise<void>,
  send: () => Promise<Result>,
): Promise<Result> {
  const wasFull = await file().then(
    () => false,
    (error: unknown) => {
      if (isAmbitError(error) && ["queue-full", "store-full"].includes(error.code)) return true;
      throw error;
    },
  );
  const result = await send();
  if (wasFull)
    await file().catch((cause: unknown) => {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(
        `The approval went out, but the transaction that it approves could not be added to its Safe's queue. ${reason}`,
        { cause },
      );
    });
  return result;
}
