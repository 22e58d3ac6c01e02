import { LRUCache } from "lru-cache";
import type { Address, Hex } from "viem";
import { openView } from "@/lib/chain/open-view";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import { describeRevert } from "@/lib/inspect/describe-revert";
import { heavyWork } from "@/lib/load/heavy-work";
import type { Call } from "@/lib/model/call";
import { digestOf } from "@/lib/model/digest";
import { AmbitError } from "@/lib/model/errors";
import type { PendingCalls } from "@/lib/model/pending-calls";
import { singleton } from "@/lib/model/singleton";
import { noNames, plainText } from "@/lib/names/names";
import { viewAfterDraft } from "@/lib/review/draft-view";
import { viewWhileForwarding } from "@/lib/review/forwarding-view";
import { simulate, type TransactionResult } from "@/lib/simulation/simulate";
import type { Recording } from "./types";

/** A tool asks several questions for each transaction, and they can share one simulation. */
const views = singleton("recording-views", () => new LRUCache<string, ChainView>({ max: 50, ttl: 60_000 }));

/** Carries the revert data, so that the tool can decode it with its own ABI. */
export class RevertError extends AmbitError {
  constructor(
    readonly revertData: Hex,
    chainId: number,
  ) {
    super("reverted", `execution reverted: ${plainText(describeRevert(revertData), noNames(chainId))}`, 422);
  }
}

/** The draft as it will be once the browser has collected every transaction. */
export function pendingCallsOfRecording({
  draft,
  sender,
  collected,
  transactions,
}: Recording): PendingCalls | undefined {
  const calls = transactions.slice(collected).map(({ call }) => call);
  if (!draft) return calls.length > 0 ? { sender, calls } : undefined;
  if (calls.length === 0) return draft;
  if (draft.sender === sender) return { ...draft, calls: [...draft.calls, ...calls] };
  const { earlier = [], ...last } = draft;
  return { sender, calls, earlier: [...earlier, last] };
}

/** The chain's head as the draft would leave it. It throws rather than answer without the draft. */
export async function viewOfRecording(recording: Recording): Promise<ChainView> {
  const [head, pending] = [await openView(recording.chainId), pendingCallsOfRecording(recording)];
  const key = digestOf([rpcFor(head.chainId).id, head.block.hash, pending]);
  const known = views.get(key);
  if (known) return known;
  const { view, draftProblem } = pending
    ? await heavyWork(() => viewAfterDraft(head, pending))
    : { view: head, draftProblem: undefined };
  if (draftProblem) throw new AmbitError("draft-fails", `${draftProblem} See the batch page.`, 422);
  views.set(key, view);
  return view;
}

/** Runs one transaction on `view`, and throws if it reverts. */
export async function runTransaction(view: ChainView, from: Address, call: Call): Promise<TransactionResult> {
  const run = await heavyWork(async () =>
    simulate(await viewWhileForwarding(view, from, [call]), { transactions: [{ ...call, from }] }),
  );
  if (run.status === "unavailable") throw new AmbitError("simulation-unavailable", run.reason, 503);
  const [result] = run.results as [TransactionResult];
  if (!result.ok) throw new RevertError(result.data, view.chainId);
  return result;
}
