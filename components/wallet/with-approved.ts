import { isAmbitError } from "@/lib/model/errors";

/**
 * Submits the transactions whose hashes `send` approves to their queues, then calls `send`. Anyone can exhaust
 * a queue's quota of unsigned proposals, but a proposal whose approval is queued or on chain is always
 * accepted. So a submission refused for the quota is retried after `send`.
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
