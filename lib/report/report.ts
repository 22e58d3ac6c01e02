import { describeIndexUse } from "@/lib/chain/index-use";
import type { Gap } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { type DescribedCall, describeCall } from "@/lib/inspect/describe-call";
import { changeInWords, clauseLines, LONG_DIFF, labelOfChange, tallyOf } from "@/lib/inspect/describe-change";
import { detailsOfFact } from "@/lib/inspect/describe-fact";
import type { Reading } from "@/lib/kernel/reading";
import type { Change } from "@/lib/model/diff";
import type { Fact } from "@/lib/model/fact";
import type { Finding } from "@/lib/model/finding";
import { formatTime } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { type Names, plainText } from "@/lib/names/names";
import type { Execution } from "@/lib/review/execution/types";
import {
  describeApproval,
  describeBalanceChange,
  describeFunctionChange,
  describeNoAssets,
  describeTransfer,
  netChanges,
  notableWrites,
} from "@/lib/review/execution/words";
import type { Preview } from "@/lib/review/types";
import { VERDICT_WORDS, verdictOf } from "@/lib/review/verdict";

export interface Line {
  /** Such as a severity, or "added". */
  tag?: string;
  text: string;
  details?: string[];
}

/** A contract or a review in words, before it is given a format. */
export interface Report {
  title: string;
  sections: { heading: string; lines: Line[] }[];
}

type Section = Report["sections"][number];

function factLine(fact: Fact, names: Names, tag?: string): Line {
  const text =
    plainText(fact.text, names) + (fact.active === false ? `. No effect: ${fact.inactiveBecause}` : "");
  return { tag, text, details: clauseLines(detailsOfFact(fact, names)?.clauses ?? [], names) };
}

function changeLine(change: Change, names: Names): Line {
  const { text, details } = changeInWords(change, names);
  return {
    tag: labelOfChange(change).toLowerCase(),
    text: `${text} (direction: ${change.direction})`,
    details,
  };
}

const findingLines = (findings: Finding[], names: Names): Line[] =>
  findings.map(({ severity, code, text, remedy }) => ({
    tag: severity,
    text: `${plainText(text, names)} (${code})`,
    details: [remedy],
  }));

const gapSection = (gaps: Gap[]): Section => ({
  heading: "Incomplete: this could not be read",
  lines: gaps.map(({ part, reason }) => ({ text: `${part}: ${reason}` })),
});
const filled = (sections: Section[]): Section[] => sections.filter(({ lines }) => lines.length > 0);

export function contractReport(reading: Reading, names: Names): Report {
  const { chainId, address, block, systems, checks } = reading;
  const titles = (ran: boolean): string =>
    checks.flatMap((check) => (check.ran === ran ? [check.title] : [])).join("; ");
  const kinds =
    systems.map(({ title, version }) => `${title} ${version ?? ""}`.trim()).join(", ") ||
    (reading.hasCode ? "none that Ambit reads" : "none: there is no contract");
  return {
    title: plainText([account(address)], names),
    sections: filled([
      {
        heading: "Read",
        lines: [
          { text: `${chainInfo(chainId).name}, block ${block.number}, ${formatTime(block.timestamp)}` },
          { text: `Systems: ${kinds}` },
          ...reading.indexes.map((use) => ({ text: describeIndexUse(use) })),
        ],
      },
      gapSection(reading.gaps),
      {
        heading: "Findings",
        lines: [
          ...findingLines(reading.findings, names),
          {
            text: `Looked for: ${titles(true) || "nothing"}. Passing these checks does not make a contract safe.`,
          },
          ...(titles(false) ? [{ text: `Could not check: ${titles(false)}.` }] : []),
        ],
      },
      ...[...groupBy(reading.facts, ({ system }) => system)].map(([system, facts]) => ({
        heading: `Facts: ${system}`,
        lines: facts.map((fact) => factLine(fact, names, fact.kind)),
      })),
    ]),
  };
}

function outcomeOf({ outcome }: Preview): Sentence {
  if (outcome.status === "success")
    return say`It would succeed${outcome.onFork ? " in the local EVM" : ""}, using ${outcome.gasUsed} gas.`;
  if (outcome.status === "unavailable") return say`Its effect could not be simulated. ${outcome.reason}`;
  return say`It would fail${outcome.failedCall === null ? "" : ` at call ${outcome.failedCall + 1}`}: ${outcome.reason}.`;
}

function assetLines(execution: Execution, names: Names): Line[] {
  const line = (tag: string, sentence: Sentence): Line => ({ tag, text: plainText(sentence, names) });
  const lines = [
    ...netChanges(execution).map((change) => line("net", describeBalanceChange(change))),
    ...execution.transfers.map((transfer) => line("transfer", describeTransfer(transfer))),
    ...execution.approvals.map((approval) => line("approval", describeApproval(approval))),
  ];
  return lines.length > 0 ? lines : [{ text: describeNoAssets(execution) }];
}

function previewSections(preview: Preview): Section[] {
  const { names, systems, safe, execution } = preview;
  const words = (sentence: Sentence): string => plainText(sentence, names);
  const inside = ({ isSpelledOut, arguments: args, inner }: DescribedCall): string[] => [
    ...(isSpelledOut || inner.length > 0 ? [] : args.map(({ name, value }) => words(say`${name}: ${value}`))),
    ...inner.flatMap((each) => [words(each.summary), ...inside(each)]),
  ];
  const hashes = safe
    ? [
        {
          text: `Nonce ${safe.transaction.nonce}, Safe transaction hash ${safe.hashes.safeTx}`,
          details: [
            `Domain hash ${safe.hashes.domain}`,
            `Message hash ${safe.hashes.message}`,
            ...Object.entries(safe.transaction).flatMap(([name, value]) =>
              name === "data" ? [] : [`${name}: ${value}`],
            ),
          ],
        },
      ]
    : [];
  return [
    { heading: "Warnings", lines: findingLines(preview.findings, names) },
    gapSection(preview.gaps),
    {
      heading: "Outcome",
      lines: [
        {
          text: `${words(outcomeOf(preview))} Simulated on ${chainInfo(preview.chainId).name} at block ${preview.block.number}.`,
        },
        ...(preview.basis ?? []).map((note) => ({ text: words(note) })),
        ...hashes,
      ],
    },
    { heading: "Assets", lines: execution ? assetLines(execution, names) : [] },
    ...preview.effects.map(({ address, changes }) => ({
      heading: words(say`Changes on ${account(address)}`),
      lines: [
        ...(changes.length >= LONG_DIFF ? [{ text: `${tallyOf(changes)}.` }] : []),
        ...changes.map((change) => changeLine(change, names)),
      ],
    })),
    {
      heading: "Functions",
      lines: preview.functionChanges.map((change) => ({ text: words(describeFunctionChange(change)) })),
    },
    {
      heading: "Other changes",
      lines: (execution ? notableWrites(execution) : []).map(({ contract, kind, text }) => ({
        tag: kind,
        text: words(say`On ${account(contract)}, ${text}`),
      })),
    },
    { heading: "Findings that it clears", lines: findingLines(preview.cleared, names) },
    {
      heading: "Calls",
      lines: preview.calls
        .map((call) => describeCall(call, names, systems))
        .map((described, index) => ({
          tag: String(index + 1),
          text: words(described.summary),
          details: inside(described),
        })),
    },
    ...preview.later.flatMap((step) =>
      previewSections(step.preview).map(({ heading, lines }) => ({
        heading: `${words(say`Later, through ${account(step.through)}`)}: ${heading}`,
        lines,
      })),
    ),
  ];
}

export function reviewReport(preview: Preview, notes: string[] = []): Report {
  const verdict = verdictOf(preview);
  const title = plainText(say`Review of a batch from ${account(preview.sender)}`, preview.names);
  return {
    title,
    sections: filled([
      { heading: "Verdict", lines: [{ text: verdict, details: [VERDICT_WORDS[verdict].meaning] }] },
      ...previewSections(preview),
      { heading: "Sources", lines: (preview.indexes ?? []).map((use) => ({ text: describeIndexUse(use) })) },
      { heading: "Notes on the file", lines: notes.map((text) => ({ text })) },
    ]),
  };
}
