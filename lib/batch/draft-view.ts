import type { Address } from "viem";
import { z } from "zod";
import type { ChainView } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import { addressSchema, callsSchema } from "@/lib/model/schemas";
import { runBatch } from "./preview";

/** The calls of a draft that come before whatever is being asked. */
export interface PendingCalls {
  sender: Address;
  calls: Call[];
}

export const pendingCallsSchema: z.ZodType<PendingCalls> = z.object({
  sender: addressSchema,
  calls: callsSchema,
});

export interface DraftView {
  view: ChainView;
  /** Set when the draft could not be applied, so that `view` is the chain as it is. */
  draftProblem?: string;
}

/** The chain as the draft would leave it. */
export async function viewAfterDraft(base: ChainView, draft: PendingCalls | undefined): Promise<DraftView> {
  if (!draft || draft.calls.length === 0) return { view: base };
  const { outcome, after } = await runBatch(base, draft.sender, draft.calls);
  if (after) return { view: after.view };
  const draftProblem =
    outcome.status === "reverted"
      ? "The batch so far would fail."
      : "This node cannot simulate the batch so far.";
  return { view: base, draftProblem };
}
