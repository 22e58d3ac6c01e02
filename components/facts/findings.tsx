import type { ReactNode } from "react";
import { formPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { LongList } from "@/components/ui/long-list";
import { bySeverity, type Finding, findingKey, type Severity } from "@/lib/model/finding";
import { groupDigits } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import type { Names } from "@/lib/names/names";

const FINDINGS_PER_PAGE = 50;

const LOOKS: Record<Severity, { tone: Tone; label: string }> = {
  critical: { tone: "bad", label: "Critical" },
  high: { tone: "bad", label: "High" },
  medium: { tone: "warn", label: "Medium" },
  low: { tone: "neutral", label: "Low" },
  info: { tone: "neutral", label: "Note" },
};

function tallyOf(findings: Finding[]): string {
  const counts = [...groupBy(findings, ({ severity }) => severity)].map(
    ([severity, { length }]) => `${groupDigits(length)} ${LOOKS[severity].label.toLowerCase()}`,
  );
  return `${groupDigits(findings.length)} more (${counts.join(", ")})`;
}

export function FindingRow({
  finding,
  names,
  withFix,
  children,
}: {
  finding: Finding;
  names: Names;
  withFix?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="grid items-start gap-x-3 px-4 py-2.5 sm:grid-cols-[4.25rem_1fr]">
      <span>
        <Badge tone={LOOKS[finding.severity].tone}>{LOOKS[finding.severity].label}</Badge>
      </span>
      <div className="min-w-0">
        <Words sentence={finding.text} names={names} />
        <p className="text-xs text-muted">
          {finding.remedy}{" "}
          {withFix && finding.fix && (
            <a
              className="link"
              href={formPath(
                { chainId: names.chainId, address: finding.contract },
                finding.fix.system,
                finding.fix.action,
                finding.fix.values,
              )}
            >
              Draft the fix
            </a>
          )}
        </p>
        {children}
      </div>
    </li>
  );
}

export function FindingList({
  findings,
  names,
  withFixes,
}: {
  findings: Finding[];
  names: Names;
  withFixes?: boolean;
}): ReactNode {
  return (
    <LongList
      items={findings}
      pageSize={FINDINGS_PER_PAGE}
      compare={bySeverity}
      render={(page) => (
        <ul className="divide-y [ul+&]:border-t">
          {page.map((finding) => (
            <FindingRow key={findingKey(finding)} finding={finding} names={names} withFix={withFixes} />
          ))}
        </ul>
      )}
      tally={tallyOf}
      className="border-t px-4 py-2.5"
    />
  );
}
