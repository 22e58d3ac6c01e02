import type { History } from "@/lib/audit/history";
import type { FunctionTable } from "@/lib/functions/types";
import { summaryOfChange } from "@/lib/inspect/describe-change";
import type { Reading } from "@/lib/kernel/reading";
import type { Change } from "@/lib/model/diff";
import type { Fact } from "@/lib/model/fact";
import type { Finding } from "@/lib/model/finding";
import { type Names, plainText } from "@/lib/names/names";
import type { Preview } from "@/lib/review/types";
import { isComplete, verdictOf } from "@/lib/review/verdict";

type Json = Record<string, unknown>;

export function presentFact(fact: Fact, names: Names): Json {
  const presented: Json = {};
  // Several times faster than a rest pattern, which matters with 200,000 facts.
  for (const field in fact) if (field !== "text") presented[field] = fact[field];
  presented.summary = plainText(fact.text, names);
  return presented;
}

function presentFinding({ text, ...finding }: Finding, names: Names): Json {
  return { ...finding, message: plainText(text, names) };
}

function presentChanges(changes: Change[], names: Names): Json[] {
  return changes.map((change) => ({
    before: change.before && presentFact(change.before, names),
    after: change.after && presentFact(change.after, names),
    direction: change.direction,
    summary: summaryOfChange(change, names),
  }));
}

export function presentHistory({ entries, next, gaps }: History, names: Names): Json {
  const presented = entries.map((entry) => ({
    ...entry,
    changes: presentChanges(entry.changes, names),
    events: entry.events?.map((event) => plainText(event, names)),
  }));
  return { complete: gaps.length === 0, gaps, next, entries: presented };
}

export function presentFunctions({ address, block, functions, gaps }: FunctionTable, names: Names): Json {
  return {
    chainId: names.chainId,
    address,
    block: block.number,
    complete: gaps.length === 0,
    gaps,
    functions: functions.map(({ guards, callers, isFullControl, ...fn }) => {
      const texts = new Map(guards.map(({ id, text }) => [id, plainText(text, names)]));
      return {
        ...fn,
        fullControl: isFullControl,
        guards: [...texts.values()],
        callers: callers.map(({ account, guard }) => ({ account, through: texts.get(guard) })),
      };
    }),
  };
}

/** The public form of a reading. */
export function presentReading(reading: Reading, names: Names): Json {
  return {
    chainId: reading.chainId,
    address: reading.address,
    block: reading.block.number,
    blockHash: reading.block.hash,
    complete: reading.gaps.length === 0,
    gaps: reading.gaps,
    indexes: reading.indexes,
    hasCode: reading.hasCode,
    systems: reading.systems.map(({ name }) => name),
    versions: Object.fromEntries(reading.systems.map(({ name, version }) => [name, version ?? null])),
    facts: reading.facts.map((fact) => presentFact(fact, names)),
    findings: reading.findings.map((finding) => presentFinding(finding, names)),
    checks: reading.checks,
  };
}

/** The public form of a preview. */
export function presentPreview(preview: Preview): Json {
  const { names, outcome, safe, effects, execution } = preview;
  return {
    chainId: preview.chainId,
    block: preview.block.number,
    verdict: verdictOf(preview),
    onTopOf: preview.onTopOf ?? [],
    complete: isComplete(preview),
    gaps: preview.gaps,
    indexes: preview.indexes ?? [],
    calls: preview.calls.map(({ to, value, data }) => ({ to, value, data })),
    transaction: safe?.transaction,
    domainHash: safe?.hashes.domain,
    messageHash: safe?.hashes.message,
    safeTxHash: safe?.hashes.safeTx,
    simulation:
      outcome.status === "success" ? outcome : { ...outcome, reason: plainText(outcome.reason, names) },
    created: effects.filter(({ created }) => created).map(({ address }) => address),
    changes: presentChanges(
      effects.flatMap(({ changes }) => changes),
      names,
    ),
    functions: preview.functionChanges,
    transfers: execution?.transfers ?? [],
    balances: execution?.balances ?? [],
    approvals: execution?.approvals ?? [],
    writes: (execution?.writes ?? []).map(({ contract, slot, before, after, kind, text }) => {
      return {
        contract,
        slot,
        before,
        after,
        kind,
        explained: kind !== "unexplained",
        summary: plainText(text, names),
      };
    }),
    cleared: preview.cleared.map((finding) => presentFinding(finding, names)),
    findings: preview.findings.map((finding) => presentFinding(finding, names)),
    later: preview.later.map((step) => ({
      through: step.through,
      sender: step.preview.sender,
      ...presentPreview(step.preview),
    })),
  };
}
