import type { Address } from "viem";
import { z } from "zod";
import type { Call } from "./call";
import { LIMITS } from "./limits";
import { addressSchema, callsSchema } from "./schemas";

/** The calls of a draft that come before whatever is being asked. */
export interface PendingCalls {
  sender: Address;
  calls: Call[];
  /** The parts before that one, which may have other senders. */
  earlier?: { sender: Address; calls: Call[] }[];
}

const stepSchema = z.object({ sender: addressSchema, calls: callsSchema });

export const pendingCallsSchema: z.ZodType<PendingCalls> = stepSchema
  .extend({ earlier: z.array(stepSchema).optional() })
  .refine((draft) => transactionsOf(draft).length <= LIMITS.callsPerBatch, {
    error: `At most ${LIMITS.callsPerBatch} calls can be simulated at once.`,
  });

/** Each call as a transaction of its sender. */
export function transactionsOf({ earlier = [], ...last }: PendingCalls): (Call & { from: Address })[] {
  return [...earlier, last].flatMap(({ sender, calls }) => calls.map((call) => ({ ...call, from: sender })));
}
