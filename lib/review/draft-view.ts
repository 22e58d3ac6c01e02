import type { ChainView } from "@/lib/chain/view";
import type { DraftView } from "@/lib/kernel/endpoint";
import { DELEGATECALL } from "@/lib/model/call";
import { type PendingCalls, transactionsOf } from "@/lib/model/pending-calls";
import { simulate } from "@/lib/simulation/simulate";
import { isInsufficientFunds } from "./find-failure";
import { runBatch } from "./preview";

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

/** The chain as the draft would leave it. */
export async function viewAfterDraft(base: ChainView, draft: PendingCalls | undefined): Promise<DraftView> {
  if (!draft || draft.calls.length === 0) return { view: base };
  if (draft.earlier?.length) return runParts(base, draft);
  const { outcome, after } = await runBatch(base, draft.sender, draft.calls);
  if (after) return { view: after.view };
  return { view: base, draftProblem: outcome.status === "reverted" ? WOULD_FAIL : UNAVAILABLE };
}
