import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Address } from "viem";
import { rpcFor } from "@/lib/chain/rpc";
import { multisigIn } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { heavyWork } from "@/lib/load/heavy-work";
import { singleton } from "@/lib/model/singleton";
import { reviewProposal } from "@/lib/review/review-proposal";
import { type Verdict, verdictOf } from "@/lib/review/verdict";
import { validConfirmations } from "@/lib/safe/approvals";
import { queueFor } from "@/lib/safe/queue";
import type { Proposal, SafeInfo } from "@/lib/safe/types";
import { fromEach, type Named, type Organisation, type Part } from "./read";

export interface Waiting {
  safe: SafeInfo;
  proposal: Proposal;
  /** What it needs from the visitor's account. */
  needs?: "signature" | "execution";
  /** Changes when the proposal's verdict may: with the Safe's nonce, or with any proposal or signature in its queue. */
  queueState: string;
}

export interface KeptVerdict {
  verdict: Verdict;
  block: number;
}

const VERDICT_KEPT_MS = 60_000;

const verdicts = singleton("overview-verdicts", () => ({
  limit: pLimit(1),
  kept: new LRUCache<string, KeptVerdict, () => Promise<KeptVerdict>>({
    max: 1_000,
    ttl: VERDICT_KEPT_MS,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => context(),
  }),
}));

function needOf(safe: SafeInfo, proposal: Proposal, account: Address | undefined): Waiting["needs"] {
  if (!account || !safe.owners.includes(account)) return undefined;
  const signed = validConfirmations(safe, proposal);
  if (signed.length >= safe.threshold)
    return proposal.transaction.nonce === safe.nonce ? "execution" : undefined;
  return signed.some(({ owner }) => owner === account) ? undefined : "signature";
}

/** The proposals in every pinned Safe's queue. Those that need `account` come first. */
export async function waitingProposals(
  organisation: Organisation,
  account?: Address,
): Promise<Part<Named<Waiting>>> {
  const part = await fromEach(organisation, "the queue", async ({ view, reading }) => {
    const multisig = multisigIn(reading);
    const pending = multisig ? await queueFor(view.chainId).pending(reading.address) : [];
    if (!multisig || pending.length === 0) return { items: [], gaps: [] };
    const safe = { ...multisig, chainId: view.chainId };
    const names = await resolveNames(view, [], [safe.address]);
    const queueState = [
      safe.nonce,
      ...pending.map((each) => each.safeTxHash + each.confirmations.length),
    ].join();
    return {
      items: pending.map((proposal) => ({
        safe,
        proposal,
        needs: needOf(safe, proposal, account),
        queueState,
        names,
      })),
      gaps: [],
    };
  });
  return { ...part, items: part.items.sort((left, right) => Number(!left.needs) - Number(!right.needs)) };
}

/** A review is costly, so visitors share it for a minute, and only one runs at a time. */
export async function verdictOn({ safe, proposal, queueState }: Waiting): Promise<KeptVerdict> {
  const key = `${rpcFor(safe.chainId).id} ${proposal.safeTxHash} ${queueState}`;
  async function context(): Promise<KeptVerdict> {
    const preview = await verdicts.limit(() => reviewProposal(safe, proposal.safeTxHash, {}));
    return { verdict: verdictOf(preview), block: preview.block.number };
  }
  return verdicts.kept.get(key) ?? heavyWork(() => verdicts.kept.forceFetch(key, { context }));
}
