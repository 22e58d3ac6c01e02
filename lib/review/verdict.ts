import { factKey } from "@/lib/model/fact";
import { type Finding, findingKey, isAtLeastAsSevere } from "@/lib/model/finding";
import type { Preview } from "./types";

export const VERDICTS = ["fails", "danger", "unknown", "caution", "clear"] as const;
export type Verdict = (typeof VERDICTS)[number];

/** What each verdict means, for a reader who has not seen the docs. */
export const VERDICT_WORDS: Record<Verdict, { title: string; meaning: string }> = {
  fails: { title: "Fails", meaning: "Executing it now would change nothing." },
  danger: { title: "Danger", meaning: "Do not sign unless you expect everything that is listed here." },
  unknown: { title: "Unknown", meaning: "Ambit could not check all that it does." },
  caution: { title: "Caution", meaning: "Check these points before you sign." },
  clear: {
    title: "Clear",
    meaning: "Every effect is explained below, and no check objects. Read that it is what you want.",
  },
};

/** The preview, and those of the steps that it schedules or approves. */
export function withLaterSteps(preview: Preview): Preview[] {
  return [preview, ...preview.later.flatMap((step) => withLaterSteps(step.preview))];
}

export function allFindings(preview: Preview): Finding[] {
  return withLaterSteps(preview).flatMap(({ findings }) => findings);
}

export function isComplete(preview: Preview): boolean {
  return withLaterSteps(preview).every(
    ({ gaps, outcome, isPartial }) => !isPartial && gaps.length === 0 && outcome.status !== "unavailable",
  );
}

/**
 * Only the transaction's own failure gives `fails`. A later step that fails now may pass when its time
 * comes, and must not hide what the transaction itself does.
 */
export function verdictOf(preview: Preview): Verdict {
  const [{ outcome }, ...later] = withLaterSteps(preview) as [Preview, ...Preview[]];
  const findings = allFindings(preview);
  if (outcome.status === "reverted" && !outcome.guard) return "fails";
  if (findings.some((finding) => isAtLeastAsSevere(finding, "high"))) return "danger";
  if (!isComplete(preview) || later.some((step) => step.outcome.status === "reverted")) return "unknown";
  return findings.some((finding) => isAtLeastAsSevere(finding, "medium")) ? "caution" : "clear";
}

/** Each change as text that leaves out its wording, which may hold a time. */
export function changeKeys({ effects }: Preview): string[] {
  return effects
    .flatMap((effect) => effect.changes)
    .map(({ before, after }) =>
      JSON.stringify([before, after].map((fact) => fact && [factKey(fact), { ...fact, text: 0 }])),
    )
    .sort();
}

/** Interest moves an amount a little with every block, which is nothing new to read. */
function roughly(amount: string = ""): string {
  return `${amount.slice(0, 3)}e${amount.length}`;
}

function executionKeys({ execution }: Preview): unknown[] {
  const { transfers = [], approvals = [], writes = [] } = execution ?? {};
  return [
    [...transfers, ...approvals].map((each) => ({ ...each, amount: roughly(each.amount) })),
    writes
      .filter(({ kind, mayBePower }) => kind !== "asset" && mayBePower)
      .map(({ contract, after }) => contract + after),
  ];
}

/** Equal for two previews of one transaction exactly when a signer has nothing new to read. */
export function reviewKey(preview: Preview): string {
  return JSON.stringify(
    withLaterSteps(preview).map((step) => [
      step.outcome.status,
      step.gaps.length > 0,
      step.findings.map((finding) => `${finding.severity} ${findingKey(finding)}`).sort(),
      changeKeys(step),
      executionKeys(step),
    ]),
  );
}
