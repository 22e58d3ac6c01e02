"use client";

import { type ReactNode, useState } from "react";

/** A disclosure whose content is rendered only once it is opened, for lists that can be long. */
export function Folded({ summary, children }: { summary: string; children: () => ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="w-fit text-xs text-muted hover:text-ink">{summary}</summary>
      {isOpen && <div className="mt-1.5">{children()}</div>}
    </details>
  );
}
