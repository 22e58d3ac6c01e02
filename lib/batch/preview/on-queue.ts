import { type Address, keccak256, stringToBytes } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { factKey } from "@/lib/model/fact";
import { bySeverity } from "@/lib/model/finding";
import { groupDigits, plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { listOf, type Sentence, say } from "@/lib/model/sentence";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import type { Proposal } from "@/lib/safe/types";
import { firstEffect } from "@/lib/store/effects";
import { runSafeTransaction } from "./run";
import type { Preview } from "./types";

const MOST_EARLIER = 10;

async function pendingOf(chainId: number, safe: Address): Promise<Proposal[] | undefined> {
  try {
    return await queueFor(chainId).pending(safe);
  } catch (error) {
    if (isAmbitError(error)) return undefined;
    throw error;
  }
}

/** The chain as the Safe's earlier proposals would leave it, and in words what that takes in and leaves out. */
export async function viewBeforeNonce(
  base: ChainView,
  safe: Address,
  nonce: Decimal,
): Promise<{ view: ChainView; basis: Sentence[] }> {
  const start = await readSafeInfo(base, safe);
  if (!start || BigInt(nonce) <= BigInt(start.nonce)) return { view: base, basis: [] };
  const pending = await pendingOf(base.chainId, safe);
  if (!pending)
    return {
      view: base,
      basis: [say`The queue could not be read, so the effects of earlier nonces are left out.`],
    };
  const earlier = [
    ...groupBy(
      pending.filter(({ transaction }) => BigInt(transaction.nonce) < BigInt(nonce)),
      ({ transaction }) => transaction.nonce,
    ),
  ];
  const [applied, basis]: [Decimal[], Sentence[]] = [[], []];
  let view = base;
  for (const [at, rivals] of earlier.slice(0, MOST_EARLIER)) {
    const [likeliest] = rivals.toSorted(
      (left, right) => right.confirmations.length - left.confirmations.length,
    );
    const info = await readSafeInfo(view, safe);
    const after = info && likeliest && (await runSafeTransaction(view, info, likeliest.transaction)).after;
    if (rivals.length > 1)
      basis.push(
        say`Nonce ${at} has ${rivals.length} proposals. The most signed, and among those the oldest, was taken.`,
      );
    if (after) applied.push(at);
    else basis.push(say`Nonce ${at} would fail or cannot be simulated, so it is left out.`);
    view = after?.view ?? view;
  }
  const missing = BigInt(nonce) - BigInt(start.nonce) - BigInt(earlier.length);
  if (earlier.length > MOST_EARLIER)
    basis.push(
      say`Only ${MOST_EARLIER} earlier nonces are simulated, so ${earlier.length - MOST_EARLIER} are left out.`,
    );
  if (missing > 0n)
    basis.push(
      say`${groupDigits(missing)} of the earlier nonces ${missing === 1n ? "has" : "have"} no proposal yet.`,
    );
  if (applied.length > 0)
    basis.unshift(
      say`Shown on top of ${plural(applied.length, "earlier proposal")}: ${applied.length === 1 ? "nonce" : "nonces"} ${listOf(applied)}.`,
    );
  return { view, basis };
}

/** Wording is left out, since it may hold a time. */
function digestOf({ outcome, effects }: Preview): string {
  const changes = effects
    .flatMap((effect) => effect.changes)
    .map(({ before, after }) =>
      JSON.stringify([before, after].map((fact) => fact && [factKey(fact), { ...fact, text: 0 }])),
    );
  return keccak256(stringToBytes([outcome.status, ...changes.sort()].join()));
}

/** Remembers a queued proposal's first whole preview, and warns when a later one differs. */
export async function withEffectWarning(preview: Preview): Promise<Preview> {
  const { chainId, sender, safe, outcome, gaps, block } = preview;
  if (!safe || gaps.length > 0 || outcome.status === "unavailable") return preview;
  const { safeTx } = safe.hashes;
  if (!(await pendingOf(chainId, sender))?.some(({ safeTxHash }) => safeTxHash === safeTx)) return preview;
  const digest = digestOf(preview);
  const first = await firstEffect(chainId, safeTx, { digest, block: block.number });
  if (first.digest === digest) return preview;
  const finding = {
    code: "effect-changed",
    severity: "high",
    contract: sender,
    text: say`Its effect has changed since block ${groupDigits(first.block)}, when this console first previewed it. Those who signed earlier saw another.`,
    evidence: { firstBlock: first.block },
    remedy: "Review it afresh, and tell the other signers.",
  } as const;
  return { ...preview, findings: [finding, ...preview.findings].sort(bySeverity) };
}
