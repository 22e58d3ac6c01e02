import type { Address } from "viem";
import { z } from "zod";
import { simulate } from "@/lib/chain/simulate";
import type { ChainView } from "@/lib/chain/view";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { LIMITS } from "@/lib/model/limits";
import { addressSchema, callsSchema } from "@/lib/model/schemas";
import { runBatch } from "./preview";
import { isInsufficientFunds } from "./preview/find-failure";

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

async function runParts(base: ChainView, draft: PendingCalls): Promise<DraftView> {
  const transactions = transactionsOf(draft);
  if (transactions.some(({ operation }) => operation === DELEGATECALL))
    return {
      view: base,
      draftProblem: "A batch of several parts cannot be simulated with a delegatecall in it.",
    };
  const run = await simulate(base, { transactions }).catch((error: unknown) => {
    if (isInsufficientFunds(error)) return undefined;
    throw error;
  });
  if (run?.status === "unavailable") return { view: base, draftProblem: UNAVAILABLE };
  return run?.results.every(({ ok }) => ok) ? { view: run.view } : { view: base, draftProblem: WOULD_FAIL };
}

const WOULD_FAIL = "The batch so far would fail.";
const UNAVAILABLE = "This node cannot simulate the batch so far.";

export interface DraftView {
  view: ChainView;
  /** Set when the draft could not be applied, so that `view` is the chain as it is. */
  draftProblem?: string;
}

/** The chain as the draft would leave it. */
export async function viewAfterDraft(base: ChainView, draft: PendingCalls | undefined): Promise<DraftView> {
  if (!draft || draft.calls.length === 0) return { view: base };
  if (draft.earlier?.length) return runParts(base, draft);
  const { outcome, after } = await runBatch(base, draft.sender, draft.calls);
  if (after) return { view: after.view };
  return { view: base, draftProblem: outcome.status === "reverted" ? WOULD_FAIL : UNAVAILABLE };
}
