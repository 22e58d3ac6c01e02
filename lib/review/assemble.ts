import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type DescribedCall, describeCall } from "@/lib/inspect/describe-call";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Call } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { bySeverity, type Finding } from "@/lib/model/finding";
import { nextTurn } from "@/lib/model/in-turns";
import type { Sentence } from "@/lib/model/sentence";
import { noNames } from "@/lib/names/names";
import { executors } from "@/lib/safe/execution-events";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { withAffected } from "./affected";
import { runChecks } from "./checks";
import type { Evidence } from "./checks/check";
import { calldata } from "./checks/delegatecalls";
import { isWhollyExplained, unexplainedCalls } from "./checks/unexplained-calls";
import {
  addedFindings,
  type Comparison,
  clearedFindings,
  compareContracts,
  effectOf,
  touchedContracts,
} from "./effects";
import { explainRun } from "./execution/explain";
import { assetGettersOfWritten } from "./execution/getters";
import { type CheckedRun, executionGap, runAndCompare, writtenContracts } from "./execution/local-run";
import { callerChanges, compareFunctions } from "./function-changes";
import { namingView, readAhead } from "./read-ahead";
import type { Run } from "./run";
import type { Preview } from "./types";

/** A batch, and how its simulation went. */
export interface Simulated extends Run, Pick<Preview, "sender" | "calls" | "safe"> {
  base: ChainView;
}

export interface Judgement extends Pick<Preview, "later" | "gaps"> {
  findings: Finding[];
}

export interface Stages {
  /** The slowest stage. Tests of the other stages replace it. */
  functions?: typeof compareFunctions;
  /** Reviews what the batch schedules or approves. */
  laterSteps(evidence: Evidence): Promise<Judgement>;
  /** Gets the fact diff as soon as there is one, while the rest is worked out. */
  onPartial?(preview: Preview): void;
}

async function compare(
  { base, after }: Simulated,
  contracts: Address[],
  done: Comparison[],
): Promise<Comparison[]> {
  const isNew = (address: Address): boolean => !done.some((each) => each.after.address === address);
  if (!after || !contracts.some(isNew)) return done;
  await readAhead(base, after.view, contracts.filter(isNew), [
    ...new Set(after.logs.map(({ address }) => address)),
  ]);
  const all = await withAffected(after.view, contracts);
  return [...done, ...(await compareContracts(base, after.view, all.filter(isNew)))];
}

/** Reads these contracts before and after the batch, apart from those that `done` has. */
async function readFacts(
  simulated: Simulated,
  contracts: Address[],
  done: Comparison[] = [],
): Promise<Evidence> {
  const { base, sender, calls, safe, after } = simulated;
  const sent: Call[] = safe ? [safe.transaction] : calls;
  const [comparisons, systems] = await Promise.all([
    compare(simulated, contracts, done),
    identify(after?.view ?? base, [...new Set([...contracts, ...sent.map(({ to }) => to)])]),
  ]);
  await nextTurn();
  const effects = comparisons.filter(({ before, after }) => before.hasCode || after.hasCode).map(effectOf);
  const actors = new Set([sender, ...executors(after?.logs ?? [])]);
  return { ...simulated, sent, actors, comparisons, effects, systems };
}

/** Adds the facts of contracts that were written to without an event, and the account of every write. */
async function explainExecution(
  facts: Evidence,
  touched: Address[],
  run: CheckedRun,
): Promise<Evidence | Gap> {
  try {
    const evidence = await readFacts(
      facts,
      [...new Set([...touched, ...writtenContracts(run)])],
      facts.comparisons,
    );
    const { after, base, comparisons, actors } = evidence;
    return { ...evidence, run: await explainRun(run, after?.view ?? base, comparisons, actors) };
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return executionGap(error.message);
  }
}

function summariesIn({ summary, inner }: DescribedCall): Sentence[] {
  return [summary, ...inner.flatMap(summariesIn)];
}

function guardGaps({ outcome }: Evidence): Gap[] {
  if (outcome.status !== "reverted" || !outcome.guard) return [];
  const reason = "It may accept the transaction with a co-signature or an approval that a simulation lacks.";
  return [{ part: `the decision of the guard ${outcome.guard}`, reason }];
}

function distinct(gaps: Gap[]): Gap[] {
  return [...new Map(gaps.map((gap) => [`${gap.part}/${gap.reason}`, gap])).values()];
}

/** Looks up names for all that was found, and leaves only plain JSON. */
async function present(
  evidence: Evidence,
  touched: Address[],
  { findings, gaps, later }: Judgement,
): Promise<Preview> {
  const { base, after, sender, safe, calls, outcome, effects, comparisons, systems, run } = evidence;
  await nextTurn();
  const functionChanges = (evidence.functions ?? []).flatMap(callerChanges);
  const cleared = comparisons.flatMap(clearedFindings);
  // Only a call that no system explains needs names to be read.
  const unnamed = calls.map((call) => describeCall(call, noNames(base.chainId), systems));
  const created = effects.flatMap(({ address, created }) => (created ? [address] : []));
  const { transfers, approvals, balances = [], writes = [], events, calls: tree } = run?.execution ?? {};
  const unread = comparisons.flatMap(({ before, after }) => [...before.gaps, ...after.gaps]);
  const allGaps = distinct([...unread, ...gaps, ...guardGaps(evidence)]);
  await nextTurn();
  const mentioned = [
    // The packed calls would be searched for addresses at the wrong offsets.
    [
      withInnerCalls(calls),
      unnamed.flatMap(summariesIn),
      safe?.info,
      { ...safe?.transaction, data: undefined },
    ],
    [effects, functionChanges, findings, cleared, outcome, allGaps],
    [transfers, approvals, balances, writes.map(({ contract, text }) => [contract, text]), events, tree],
  ];
  const names = await resolveNames(
    namingView(base, after?.view ?? base, touched, created),
    mentioned,
    touched,
  );
  await nextTurn();
  const described = unnamed.map((each) =>
    isWhollyExplained(each) ? each : describeCall(each.call, names, systems),
  );
  await nextTurn();
  return {
    chainId: base.chainId,
    block: base.block,
    sender,
    safe,
    calls,
    outcome,
    effects,
    execution: run?.execution ?? null,
    functionChanges,
    findings: [...findings, ...unexplainedCalls(described)].sort(bySeverity),
    cleared,
    gaps: allGaps,
    later,
    systems,
    names,
  };
}

/** The stages of a review: facts, execution, functions, checks and later steps, names. To add a check, list it in `checks/index.ts`. */
export async function assemble(
  simulated: Simulated,
  { laterSteps, onPartial, functions = compareFunctions }: Stages,
): Promise<Preview> {
  const { base, sender, calls, after } = simulated;
  const touched = touchedContracts(sender, calls, after?.logs ?? []);

  // This also runs with no listener, since the names that it looks up are then ready for the whole review.
  async function showFacts(facts: Evidence): Promise<void> {
    await nextTurn();
    const findings = [...facts.comparisons.flatMap(addedFindings), ...calldata(facts)];
    const partial = await present(facts, touched, { findings, gaps: [], later: [] });
    await nextTurn();
    onPartial?.({ ...partial, isPartial: true });
  }
  async function explain(facts: Promise<Evidence>): Promise<Evidence | Gap> {
    const run = after && (await runAndCompare(base, after.step));
    if (!run || !("trace" in run)) return run ?? facts;
    assetGettersOfWritten(run).catch(() => undefined);
    return explainExecution(await facts, touched, run);
  }
  const reading = readFacts(simulated, touched);
  const [facts, explained] = await Promise.all([reading, explain(reading), after && reading.then(showFacts)]);
  const [traced, untraced] = "part" in explained ? [facts, [explained]] : [explained, []];
  const compared = await functions(traced);
  await nextTurn();
  const evidence = { ...traced, functions: compared.comparisons };
  const [checked, next] = await Promise.all([runChecks(evidence), laterSteps(evidence)]);
  return present(evidence, touched, {
    findings: [...next.findings, ...checked.findings],
    gaps: [...untraced, ...compared.gaps, ...checked.gaps, ...next.gaps],
    later: next.later,
  });
}
