import type { Address } from "viem";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView } from "@/lib/chain/view";
import { heavyWork } from "@/lib/load/heavy-work";
import type { Call, Decimal } from "@/lib/model/call";
import type { Change } from "@/lib/model/diff";
import { type Fact, factKey } from "@/lib/model/fact";
import { bySeverity, type Finding, findingKey, isAtLeastAsSevere } from "@/lib/model/finding";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { listOf, type Sentence, say } from "@/lib/model/sentence";
import { mergeNames } from "@/lib/names/names";
import { effectChangedWarnings } from "./effect-changed";
import { type QueueBasis, simulateEarlierProposals, withoutQueue } from "./on-queue";
import { type PreviewOptions, previewBatch, previewTransaction } from "./preview";
import { signerPriority } from "./signer-priority";
import type { Preview } from "./types";
import { allFindings } from "./verdict";

/** A fixed Safe transaction, or calls that are still to be packed. `approved` are transactions of other Safes that they approve. */
export type Subject =
  { transaction: SafeTransaction } | { calls: Call[]; nonce?: Decimal; approved?: SafeTransaction[] };

function previewOn(
  view: ChainView,
  sender: Address,
  subject: Subject,
  options: PreviewOptions = {},
): Promise<Preview> {
  return "transaction" in subject
    ? previewTransaction(view, sender, subject.transaction, options)
    : previewBatch(view, sender, subject.calls, subject.nonce, { ...options, approved: subject.approved });
}

const MOST_LISTED = 5;

function resultOf({ before, after }: Change): string {
  return JSON.stringify([factKey((after ?? before) as Fact), after && { ...after, text: 0 }]);
}

/**
 * An earlier proposal can mask a later one: it makes the same change first, so that the later one shows
 * nothing, and is then rejected. So whatever the transaction would do only on its own is a warning too.
 */
function maskedWarnings(onQueue: Preview, alone: Preview, { areSigned }: QueueBasis): Finding[] {
  if (alone.outcome.status !== "success") return [];
  const lead = say`If the proposals before it are rejected or replaced:`;
  const shown = new Set(allFindings(onQueue).map(findingKey));
  const warnings = allFindings(alone)
    .filter((finding) => isAtLeastAsSevere(finding, "medium") && !shown.has(findingKey(finding)))
    .map(
      (finding): Finding => ({
        ...finding,
        severity: areSigned || finding.severity === "medium" ? "medium" : "high",
        text: say`${lead} ${finding.text}`,
        evidence: { ...finding.evidence, alone: true },
      }),
    );
  const changesOf = ({ effects }: Preview): Change[] => effects.flatMap(({ changes }) => changes);
  const results = new Set(changesOf(onQueue).map(resultOf));
  const masked = changesOf(alone).filter((change) => !results.has(resultOf(change)));
  if (masked.length === 0 || onQueue.outcome.status !== "success") return warnings;
  const listed = masked
    .slice(0, MOST_LISTED)
    .map(({ before, after }): Sentence => (after ? after.text : say`no longer ${(before as Fact).text}`));
  const rest = masked.length > MOST_LISTED ? [say`${masked.length - MOST_LISTED} more`] : [];
  return [
    ...warnings,
    {
      code: "depends-on-earlier",
      severity: "medium",
      contract: onQueue.sender,
      text: say`${lead} it makes changes that are not shown here: ${listOf([...listed, ...rest])}.`,
      evidence: { changes: masked.length },
      remedy: "Review it alone as well, or wait until the earlier proposals are executed.",
    },
  ];
}

type ReviewOptions = { alone?: boolean } & Pick<PreviewOptions, "onPartial">;

/** The preview that a signer sees: on top of the Safe's earlier proposals, unless `alone`. */
export async function review(
  head: ChainView,
  sender: Address,
  subject: Subject,
  options: ReviewOptions = {},
): Promise<Preview> {
  const priority =
    "transaction" in subject &&
    (await signerPriority(head, sender, subject.transaction, options.alone ?? false));
  if (!priority) return heavyWork(() => runReview(head, sender, subject, options));
  // Those who join a running review get no partial answer. The result is not cached.
  const run = (): Promise<Preview> => runReview(head, sender, subject, { ...options, isQueued: true });
  return heavyWork(() => sharedRead(head, priority.key, run, () => undefined), priority);
}

async function runReview(
  head: ChainView,
  sender: Address,
  subject: Subject,
  { alone, onPartial, isQueued }: ReviewOptions & { isQueued?: true },
): Promise<Preview> {
  const nonce = "transaction" in subject ? subject.transaction.nonce : subject.nonce;
  const queue =
    alone || nonce === undefined ? withoutQueue(head) : await simulateEarlierProposals(head, sender, nonce);
  const { onTopOf, basis } = queue;
  const [own, onItsOwn] = await Promise.all([
    previewOn(queue.view, sender, subject, {
      onPartial: onPartial && ((partial) => onPartial({ ...partial, onTopOf, basis })),
    }),
    onTopOf.length > 0 ? previewOn(head, sender, subject) : undefined,
  ]);
  const preview = { ...own, onTopOf, basis, gaps: [...own.gaps, ...queue.gaps] };
  const findings = [
    ...(isQueued && !alone ? await effectChangedWarnings(preview) : []),
    ...own.findings,
    ...(onItsOwn ? maskedWarnings(own, onItsOwn, queue) : []),
  ];
  const names = onItsOwn ? mergeNames(own.names, onItsOwn.names) : own.names;
  return { ...preview, findings: findings.sort(bySeverity), names, indexes: head.indexesUsed?.() };
}
