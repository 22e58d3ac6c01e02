import type { Address, Hex } from "viem";
import type { ContractId } from "@/lib/config/contract-id";
import { configuredSafeService, getSettings, watchPace } from "@/lib/config/settings";
import { describeCall } from "@/lib/inspect/describe-call";
import { summaryOfChange } from "@/lib/inspect/describe-change";
import type { Decimal } from "@/lib/model/call";
import { bySeverity, isAtLeastAsSevere } from "@/lib/model/finding";
import { account, quote, type Sentence, say } from "@/lib/model/sentence";
import { type Names, noNames, plainText } from "@/lib/names/names";
import { reviewProposal } from "@/lib/review/review-proposal";
import type { Preview } from "@/lib/review/types";
import { allFindings, VERDICT_WORDS, verdictOf } from "@/lib/review/verdict";
import { queueFor } from "@/lib/safe/queue";
import type { Proposal } from "@/lib/safe/types";
import { type Alert, type AlertItem, contractData, nameOfContract, newAlert } from "../alert";
import { noteFailure, noteSuccess, reasonOf } from "./failures";
import type { WatchedContract } from "./progress";
import type { Round } from "./round";

/** A flood of proposals must not keep the chain's blocks waiting. The rest follow in later rounds. */
const REVIEWS_PER_ROUND = 5;

/** Safe's hosted service has a monthly quota: 5,000 requests without a key. */
function pauseFor(chainId: number): number {
  if (queueFor(chainId).kind === "built-in") return 0;
  const hostedMs = getSettings().safeApiKey ? 300_000 : 3_600_000;
  return watchPace().serviceMs ?? (configuredSafeService(chainId) ? 0 : hostedMs);
}

function itemsOfReview(preview: Preview): AlertItem[] {
  const { names, outcome, gaps, effects, calls, systems } = preview;
  const warnings = allFindings(preview).filter((finding) => isAtLeastAsSevere(finding, "medium"));
  return [
    ...(outcome.status === "success" ? [] : [{ text: `Simulation: ${plainText(outcome.reason, names)}` }]),
    ...warnings.sort(bySeverity).map(({ severity, code, text }) => ({
      text: `Warning (${severity}): ${plainText(text, names)}`,
      severity,
      code,
    })),
    ...gaps.map(({ part, reason }) => ({ text: `Not checked: ${part}. ${reason}` })),
    ...effects
      .flatMap(({ changes }) => changes)
      .map((change) => ({ text: summaryOfChange(change, names), direction: change.direction })),
    ...calls.map((call, index) => ({
      text: `Call ${index + 1}: ${plainText(describeCall(call, names, systems).summary, names)}`,
    })),
  ];
}

function originOf({ proposer, title }: Proposal, names: Names): AlertItem[] {
  const sentences: Sentence[] = [
    ...(proposer ? [say`Proposed by ${account(proposer)}`] : []),
    ...(title ? [say`The proposer's title, which proves nothing: ${quote(title)}`] : []),
  ];
  return sentences.map((sentence) => ({ text: plainText(sentence, names) }));
}

/** A review that fails gives the verdict `unknown`: the proposal is announced all the same. */
async function proposalAlert(safe: ContractId, proposal: Proposal): Promise<Alert> {
  const { safeTxHash, transaction } = proposal;
  const { verdict, items, names } = await reviewProposal(safe, safeTxHash, {})
    .then((preview) => ({ verdict: verdictOf(preview), items: itemsOfReview(preview), names: preview.names }))
    .catch((error: unknown) => ({
      verdict: "unknown" as const,
      items: [{ text: `It could not be reviewed. ${reasonOf(error, safe.chainId)}` }],
      names: noNames(safe.chainId),
    }));
  return newAlert(
    "proposal.created",
    `New proposal, verdict ${VERDICT_WORDS[verdict].title}: ${nameOfContract(safe)}, nonce ${transaction.nonce}`,
    [{ text: `Safe transaction hash: ${safeTxHash}` }, ...originOf(proposal, names), ...items],
    { ...contractData(safe), safeTxHash, nonce: transaction.nonce, verdict },
  );
}

function entryOf({ safeTxHash, transaction }: Proposal): { safeTxHash: Hex; nonce: Decimal } {
  return { safeTxHash, nonce: transaction.nonce };
}

async function watchQueue(
  round: Round,
  address: Address,
  contract: WatchedContract,
  nonce: Decimal,
): Promise<void> {
  const { chainId } = round;
  const queue = queueFor(chainId);
  const revision = await queue.revision(address, nonce);
  if (revision === contract.queue?.revision) return;
  const pending = await queue.pending(address);
  // Those that were already waiting when watching began are not new.
  const known =
    contract.queue?.announced ??
    pending.filter(({ submittedAt }) => Date.parse(submittedAt) < contract.since).map(entryOf);
  const fresh = pending.filter(({ safeTxHash }) => !known.some((entry) => entry.safeTxHash === safeTxHash));
  const announced = known.filter((entry) => BigInt(entry.nonce) >= BigInt(nonce));
  for (const proposal of fresh.slice(0, REVIEWS_PER_ROUND)) {
    round.alerts.push(await proposalAlert({ chainId, address }, proposal));
    announced.push(entryOf(proposal));
  }
  contract.queue = { revision: fresh.length > REVIEWS_PER_ROUND ? undefined : revision, announced };
}

/** Announces the new proposals of the pinned Safes. An unchanged queue costs no request to the node. */
export async function watchQueues(round: Round): Promise<void> {
  const { chainId } = round;
  for (const [address, contract] of round.contracts) {
    const { safeNonce, queueAskedAt = 0 } = contract;
    if (safeNonce === undefined || Date.now() - queueAskedAt < pauseFor(chainId)) continue;
    contract.queueAskedAt = Date.now();
    const subject = `queue ${address}` as const;
    await watchQueue(round, address, contract, safeNonce).then(
      () => noteSuccess(round, subject),
      (error: unknown) => noteFailure(round, subject, reasonOf(error, chainId)),
    );
    if (round.alerts.length > 0) await round.commit();
  }
}
