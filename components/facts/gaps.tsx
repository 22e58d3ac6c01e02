import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Notice } from "@/components/ui/notice";
import { describeIndexUse } from "@/lib/chain/index-use";
import type { Gap, IndexUse } from "@/lib/chain/view";
import { withAccounts } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

interface GapsProps {
  gaps: Gap[];
  subject: string;
  /** Without them, addresses are spelled out. */
  names?: Names;
}

export function Gaps({ gaps, subject, names }: GapsProps): ReactNode {
  if (gaps.length === 0) return null;
  return (
    <Notice tone="warn" title={`${subject} is incomplete`}>
      <ul>
        {gaps.map(({ part, reason }) => (
          <li key={part + reason}>
            Missing: {names ? <Words sentence={withAccounts(part)} names={names} /> : part}. {reason}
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
