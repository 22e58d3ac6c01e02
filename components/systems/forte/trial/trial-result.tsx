import type { ReactNode } from "react";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { escapeControls, groupDigits } from "@/lib/model/format";
import type { Sentence } from "@/lib/model/sentence";
import { shortenNumbers } from "@/lib/systems/forte/language/numbers";
import type { Trial, TriedRule } from "@/lib/systems/forte/trial/request";
import { rulePhrase } from "@/lib/systems/forte/words";

const RESULTS: Record<TriedRule["result"], { label: string; tone: Tone }> = {
  true: { label: "True", tone: "info" },
  false: { label: "False", tone: "warn" },
  failed: { label: "Failed", tone: "bad" },
  skipped: { label: "Not reached", tone: "neutral" },
};

export function TrialResult({ trial }: { trial: Trial }): ReactNode {
  const { refusal, rules, events, changes, contract, notes, gaps, names, block } = trial;
  const lines = (sentences: Sentence[]): ReactNode => (
    <ul className="ml-1 border-l-2 pl-3">
      {sentences.map((sentence, position) => (
        <li key={position}>
          <Words sentence={sentence} names={names} />
        </li>
      ))}
    </ul>
  );
  const section = (title: string, sentences: Sentence[]): ReactNode =>
    sentences.length > 0 && (
      <div>
        <h4 className="font-medium">{title}</h4>
        {lines(sentences)}
      </div>
    );
  return (
    <section aria-label="Result" className="space-y-3">
      <Notice
        tone={refusal ? "bad" : "neutral"}
        title={refusal ? "This policy blocks the call" : "This policy lets the call pass"}
      >
        {refusal && <Words sentence={refusal} names={names} />} Tried at block {groupDigits(block.number)}.{" "}
        {notes.join(" ")}
      </Notice>
      <Notice tone={contract.tone === "differs" ? "warn" : "neutral"}>
        <Words sentence={contract.text} names={names} />
      </Notice>
      <Gaps gaps={gaps} subject="What is known of the engine" names={names} />
      {rules.length === 0 && <p className="text-muted">This function has no rules.</p>}
      <ol className="space-y-2">
        {rules.map(
          ({ id, name, meaning, condition, result, seen, positive, negative, caveats }, position) => {
            const effects = result === "true" ? positive : result === "false" ? negative : [];
            return (
              <li key={position} className="space-y-1 rounded-lg border p-2.5">
                <p className="flex items-start justify-between gap-2 font-medium">
                  <span>
                    <Words sentence={rulePhrase({ id, name }, "Rule")} names={names} />
                  </span>
                  <Badge tone={RESULTS[result].tone}>{RESULTS[result].label}</Badge>
                </p>
                {meaning && (
                  <p>
                    <Words sentence={meaning} names={names} />
                  </p>
                )}
                <p className="hex">{escapeControls(shortenNumbers(condition))}</p>
                {seen.length > 0 && lines(seen)}
                {effects.length > 0 && (
                  <p>
                    Then <span className="hex">{escapeControls(effects.join("; "))}</span>
                  </p>
                )}
                {caveats.map((caveat) => (
                  <p key={caveat} className="text-xs text-warn">
                    {escapeControls(caveat)}
                  </p>
                ))}
              </li>
            );
          },
        )}
      </ol>
      {section("Events", events)}
      {section("Tracker changes", changes)}
    </section>
  );
}
