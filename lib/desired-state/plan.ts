import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { formatContractId } from "@/lib/config/contract-id";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { type Finding, isAtLeastAsSevere } from "@/lib/model/finding";
import { groupDigits } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { LIMITS } from "@/lib/model/limits";
import { account, joined, type Sentence, say } from "@/lib/model/sentence";
import { plainText } from "@/lib/names/names";
import { readSafeInfo } from "@/lib/safe/info";
import { compareEntry } from "./compare";
import { driftOf } from "./drift";
import { incompleteRead } from "./incomplete-read";
import type { Entry } from "./parse";
import { type ChainPlan, planOnChain } from "./planner";

const MOST_CANDIDATES = 20;

/** Plain JSON. */
export interface DesiredPlan {
  title: string;
  sender: Address;
  calls: Call[];
  notes: string[];
  /** Each difference that the calls leave, with its contract and the reason. */
  unresolved: string[];
}

function newWarnings({ before, after }: ChainPlan): Sentence[] {
  const keyOf = ({ code, contract, text }: Finding): string => JSON.stringify([code, contract, text]);
  const known = new Set(before.flatMap(({ findings }) => findings.map(keyOf)));
  return after
    .flatMap(({ findings }) => findings)
    .filter((finding) => isAtLeastAsSevere(finding, "high") && !known.has(keyOf(finding)))
    .map(({ severity, text }) => say`Afterwards (${severity}): ${text}`);
}

function gasNotes({ gasUsed }: ChainPlan): Sentence[] {
  return gasUsed > LIMITS.gasPerProposal
    ? [
        say`The plan uses ${groupDigits(gasUsed)} gas, which may be too much for one transaction. The batch page can split it.`,
      ]
    : [];
}

async function unresolvedElsewhere(entries: Entry[]): Promise<string[]> {
  const drifts = await driftOf(entries);
  const gaps = drifts.flatMap((drift) => drift.gaps);
  if (gaps.length > 0) throw incompleteRead(gaps);
  return drifts.flatMap((drift) =>
    drift.differences.map(
      (difference) =>
        `${formatContractId(drift)}: ${plainText(difference, drift.names)}. This needs a sender on ${chainInfo(drift.chainId).name}.`,
    ),
  );
}

/** The account that can make the most corrections, and a Safe before any other. Undefined when there are none. */
export async function likeliestSender(view: ChainView, entries: Entry[]): Promise<Address | undefined> {
  const own = entries.filter(({ chainId }) => chainId === view.chainId);
  const corrections = await Promise.all(
    own.map(async (entry) => {
      const reading = await readContract(view, entry.address);
      if (reading.gaps.length > 0) throw incompleteRead(reading.gaps);
      return compareEntry(reading, entry);
    }),
  );
  const able = corrections
    .flat()
    .flatMap(({ remedy }) => ("calls" in remedy && remedy.authority?.accounts) || []);
  const candidates = [...groupBy(able, (each) => each)]
    .sort(([, left], [, right]) => right.length - left.length)
    .slice(0, MOST_CANDIDATES)
    .map(([candidate]) => candidate);
  const safes = await Promise.all(candidates.map((candidate) => readSafeInfo(view, candidate)));
  return candidates.find((_, index) => safes[index]) ?? candidates[0];
}

/** What `sender` can do, on the view's chain, to bring the contracts to a file. It is checked by simulation. */
export async function planDesiredState(
  view: ChainView,
  entries: Entry[],
  sender: Address,
): Promise<DesiredPlan> {
  const own = entries.filter(({ chainId }) => chainId === view.chainId);
  if (own.length === 0)
    throw new AmbitError(
      "wrong-chain",
      `The file lists no contract on ${chainInfo(view.chainId).name}.`,
      422,
    );
  const [plan, elsewhere] = await Promise.all([
    planOnChain(view, own, sender),
    unresolvedElsewhere(entries.filter((entry) => !own.includes(entry))),
  ]);
  const notes = [...plan.notes, ...newWarnings(plan), ...gasNotes(plan)];
  const left = plan.unresolved.map(
    ({ address, differences, reason }) => say`${account(address)}: ${joined(differences, ". ")}. ${reason}`,
  );
  const names = await resolveNames(
    view,
    [notes, left],
    own.map(({ address }) => address),
    { forPlainText: true },
  );
  const texts = (sentences: Sentence[]): string[] => [
    ...new Set(sentences.map((each) => plainText(each, names))),
  ];
  const title = "Bring the contracts to their desired state";
  return {
    title,
    sender,
    calls: plan.calls,
    notes: texts(notes),
    unresolved: [...texts(left), ...elsewhere],
  };
}
