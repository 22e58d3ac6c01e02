import type { Decimal } from "@/lib/model/call";
import { formatAmount, formatDuration, groupDigits, shortHex } from "@/lib/model/format";
import { account, amount, listOf, type Sentence, say, time } from "@/lib/model/sentence";
import type { GovernorState, Proposal } from "./state";

export function periodWords({ clock }: GovernorState, length: Decimal): string {
  if (clock === "second") return formatDuration(length);
  return `${groupDigits(length)} ${clock}${length === "1" ? "" : "s"}`;
}

function momentWords({ clock }: GovernorState, moment: Decimal): Sentence {
  return clock === "second" ? [time(Number(moment))] : say`${clock} ${groupDigits(moment)}`;
}

function votesWords({ token }: GovernorState, votes: Decimal): Sentence {
  return token ? say`${amount(votes, token)} in votes` : say`${groupDigits(votes)} votes`;
}

export function thresholdWords(state: GovernorState): Sentence {
  const { proposalThreshold: votes, dialect } = state;
  if (votes === null) return say`an unknown number of votes`;
  if (dialect !== "openzeppelin") return say`more than ${votesWords(state, votes)}`;
  return votes === "0" ? say`no votes` : votesWords(state, votes);
}

export function quorumWords(state: GovernorState): Sentence {
  const { quorum, quorumFraction } = state;
  if (!quorumFraction) return quorum === null ? say`an unknown number of votes` : votesWords(state, quorum);
  const [scaled, denominator] = [
    BigInt(quorumFraction.numerator) * 1_000_000n,
    BigInt(quorumFraction.denominator),
  ];
  const share = `${scaled % denominator === 0n ? "" : "about "}${formatAmount(String(scaled / denominator), 4)}%`;
  return say`${share} of the supply${quorum === null ? "" : say` (now ${votesWords(state, quorum)})`}`;
}

export function executionWords({ timelock, executionDelay }: GovernorState): Sentence {
  const wait = executionDelay === null ? "an unknown time" : formatDuration(executionDelay);
  if (timelock) return say`by ${account(timelock.address)}, after ${wait}`;
  return say`by the governor itself, ${executionDelay === "0" ? "at once" : `after at least ${wait}`}`;
}

/** What it takes to have the governor act. */
export function rulesWords(state: GovernorState): Sentence {
  return listOf([
    say`proposing takes ${thresholdWords(state)}`,
    say`the quorum is ${quorumWords(state)}`,
    say`voting lasts ${periodWords(state, state.votingPeriod)}`,
  ]);
}

/** OpenZeppelin's ids are hashes of 77 digits. */
export function proposalName(id: Decimal | bigint): string {
  return shortHex(String(id));
}

export function stageWords(state: GovernorState, { stage, voteStart, voteEnd }: Proposal): Sentence {
  if (stage === "pending") return say`is put to the vote after ${momentWords(state, voteStart)}`;
  if (stage === "active") return say`is open for votes until ${momentWords(state, voteEnd)}`;
  if (stage === "unknown") return say`is at a stage that Ambit does not know`;
  return stage === "queued" ? say`has passed, and is queued` : say`has passed`;
}
