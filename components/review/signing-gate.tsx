import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { Checkbox } from "@/components/inputs/checkbox";
import { isBusyError } from "@/lib/model/busy";
import { type Finding, isAtLeastAsSevere } from "@/lib/model/finding";
import type { Preview } from "@/lib/review/types";
import { allFindings, isComplete, reviewKey } from "@/lib/review/verdict";

export interface Gate {
  /** The review has answered, and whatever needs a tick has one. */
  isOpen: boolean;
  /** The review shows a call that fails, so opening the gate accepts that. */
  expectsFailure: boolean;
  /** Previews again, and rejects if there is something new to read. Call it just before the wallet. */
  recheck(): Promise<void>;
}

interface SigningGateProps {
  /** Identifies what is signed or sent, such as its hash. A tick does not outlive it. */
  subject: string;
  query: UseQueryResult<Preview>;
  /** Given where signing is allowed although the preview failed: the warnings computed in the browser. */
  withoutPreview?: Finding[];
  children(gate: Gate): ReactNode;
}

/** A failed refetch leaves the older answer in `data`. Neither that nor a partial answer counts as a review. */
function currentPreview(query: UseQueryResult<Preview>): Preview | undefined {
  return query.isError || query.data?.isPartial ? undefined : query.data;
}

function despite(findings: Finding[]): string[] {
  const serious = findings.filter((finding) => isAtLeastAsSevere(finding, "high"));
  if (serious.length === 0) return [];
  const kind = serious.every(({ severity }) => severity === "critical") ? "critical" : "serious";
  return [
    serious.length === 1 ? `despite the ${kind} warning` : `despite the ${serious.length} ${kind} warnings`,
  ];
}

function reasonsToPause(preview: Preview): string[] {
  const { outcome, later } = preview;
  if (outcome.status === "unavailable") return ["without a diff", ...despite(allFindings(preview))];
  const refusal =
    outcome.status === "reverted" && (outcome.guard ? "the guard may refuse it" : "it would fail now");
  return [
    ...(refusal ? [`although ${refusal}`] : []),
    ...despite(allFindings(preview)),
    ...(isComplete(preview) || refusal ? [] : ["although the review is incomplete"]),
    ...(later.some((step) => step.preview.outcome.status === "reverted")
      ? ["although its later step would fail now"]
      : []),
  ];
}

function showsFailure({ outcome, findings }: Preview): boolean {
  // A guard's refusal says nothing about the calls.
  if (outcome.status === "reverted") return !outcome.guard;
  return findings.some(({ code }) => code === "inner-failure");
}

/** Holds back the buttons that sign or send until the review has been read, and is still true. */
export function SigningGate({ subject, query, withoutPreview, children }: SigningGateProps): ReactNode {
  const preview = currentPreview(query);
  const reviewed = useMemo(() => preview && reviewKey(preview), [preview]);
  const [ticked, setTicked] = useState<string>();
  const tick = `${subject} ${reviewed}`;
  // A busy console is no reason to sign blind, or flooding it would be a way to bring that about.
  const isBlind = withoutPreview !== undefined && query.isError && !isBusyError(query.error);
  let reasons: string[] = [];
  if (preview) reasons = reasonsToPause(preview);
  else if (isBlind) reasons = ["without a preview", ...despite(withoutPreview)];

  async function recheck(): Promise<void> {
    const fresh = currentPreview(await query.refetch());
    if ((fresh && reviewKey(fresh)) === reviewed) return;
    throw new Error(
      fresh
        ? "The chain or the queue has changed, and so has the review. Read it again before you go on."
        : "The review could not be repeated just now, so it may be out of date.",
    );
  }

  return (
    <>
      {reasons.length > 0 && (
        <Checkbox checked={ticked === tick} onChange={(checked) => setTicked(checked ? tick : undefined)}>
          Go ahead {reasons.join(", and ")}
        </Checkbox>
      )}
      {children({
        isOpen: (preview !== undefined || isBlind) && (reasons.length === 0 || ticked === tick),
        expectsFailure: preview !== undefined && showsFailure(preview),
        recheck,
      })}
    </>
  );
}
