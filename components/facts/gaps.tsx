import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { describeIndexUse } from "@/lib/chain/index-use";
import type { Gap, IndexUse } from "@/lib/chain/view";

export function Gaps({ gaps, subject }: { gaps: Gap[]; subject: string }): ReactNode {
  if (gaps.length === 0) return null;
  return (
    <Notice tone="warn" title={`${subject} is incomplete`}>
      <ul>
        {gaps.map(({ part, reason }) => (
          <li key={part + reason}>
            Missing: {part}. {reason}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

export function IndexNotes({ indexes }: { indexes: IndexUse[] }): ReactNode {
  return indexes.map(describeIndexUse).map((note) => (
    <p key={note} className="text-xs text-muted">
      {note}
    </p>
  ));
}

export function NameProblems({ problems }: { problems: string[] }): ReactNode {
  if (problems.length === 0) return null;
  return <p className="text-xs text-muted">Some names may be missing. {problems.join(" ")}</p>;
}
