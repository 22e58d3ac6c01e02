import type { ReactNode } from "react";
import { formPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { type Finding, findingKey, type Severity } from "@/lib/model/finding";
import type { Names } from "@/lib/names/names";

const LOOKS: Record<Severity, { tone: Tone; label: string }> = {
  critical: { tone: "bad", label: "Critical" },
  high: { tone: "bad", label: "High" },
  medium: { tone: "warn", label: "Medium" },
  low: { tone: "neutral", label: "Low" },
  info: { tone: "neutral", label: "Note" },
};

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
    <ul className="divide-y">
      {findings.map((finding) => (
        <FindingRow key={findingKey(finding)} finding={finding} names={names} withFix={withFixes} />
      ))}
    </ul>
  );
}
