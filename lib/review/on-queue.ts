import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { groupDigits, plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { listOf, type Sentence, say } from "@/lib/model/sentence";
import { validConfirmations } from "@/lib/safe/approvals";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import type { Proposal } from "@/lib/safe/types";
import { runPastGuard } from "./guard";

const MOST_EARLIER = 10;

/** Undefined when the queue cannot be read. */
export async function pendingOf(chainId: number, safe: Address): Promise<Proposal[] | undefined> {
  try {
    return await queueFor(chainId).pending(safe);
  } catch (error) {
    if (isAmbitError(error)) return undefined;
    throw error;
  }
}

export interface QueueBasis {
  /** The chain as the earlier proposals would leave it. */
  view: ChainView;
  onTopOf: Decimal[];
  /** Each of those has enough signatures to be executed. */
  areSigned: boolean;
  /** In words, what was taken in and what was left out. */
  basis: Sentence[];
  gaps: Gap[];
}

export function withoutQueue(view: ChainView): QueueBasis {
  return { view, onTopOf: [], areSigned: true, basis: [], gaps: [] };
}

/** Simulates the Safe's queued proposals that come before `nonce`. */
export async function simulateEarlierProposals(
  base: ChainView,
  safe: Address,
  nonce: Decimal,
): Promise<QueueBasis> {
  const result = withoutQueue(base);
  const start = await readSafeInfo(base, safe);
  if (!start || BigInt(nonce) <= BigInt(start.nonce)) return result;
  const leaveOut = (reason: string): void => {
    result.gaps.push({ part: "the effects of earlier proposals", reason });
  };
  const pending = await pendingOf(base.chainId, safe);
  if (!pending) {
    leaveOut("The queue could not be read.");
    return result;
  }
  const earlier = [
    ...groupBy(
      pending.filter(({ transaction }) => BigInt(transaction.nonce) < BigInt(nonce)),
      ({ transaction }) => transaction.nonce,
    ),
  ];
  const { basis, onTopOf } = result;
  for (const [at, rivals] of earlier.slice(0, MOST_EARLIER)) {
    const info = (await readSafeInfo(result.view, safe)) ?? start;
    const signatures = (proposal: Proposal): number => validConfirmations(info, proposal).length;
    const [likeliest] = rivals.toSorted((left, right) => signatures(right) - signatures(left)) as [Proposal];
    if (rivals.length > 1)
      basis.push(
        say`Nonce ${at} has ${rivals.length} proposals. The one with the most signatures was taken, or the oldest in a tie.`,
      );
    const { outcome, after } = await runPastGuard(result.view, info, likeliest.transaction);
    if (after) {
      onTopOf.push(at);
      result.view = after.view;
      result.areSigned &&= signatures(likeliest) >= info.threshold;
    } else if (outcome.status === "reverted") basis.push(say`Nonce ${at} would fail, so it is left out.`);
    else leaveOut(`Nonce ${at} could not be simulated.`);
  }
  if (earlier.length > MOST_EARLIER)
    leaveOut(
      `Only ${MOST_EARLIER} earlier nonces are simulated, so ${earlier.length - MOST_EARLIER} are left out.`,
    );
  const missing = BigInt(nonce) - BigInt(start.nonce) - BigInt(earlier.length);
  if (missing > 0n)
    basis.push(
      say`${groupDigits(missing)} of the earlier nonces ${missing === 1n ? "has" : "have"} no proposal yet.`,
    );
  if (onTopOf.length > 0)
    basis.unshift(
      say`Shown on top of ${plural(onTopOf.length, "earlier proposal")}: ${onTopOf.length === 1 ? "nonce" : "nonces"} ${listOf(onTopOf)}.`,
    );
  return result;
}
