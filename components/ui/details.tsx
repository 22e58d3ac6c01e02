import type { ReactNode } from "react";

export function DetailList({ children }: { children: ReactNode }): ReactNode {
  return <dl className="divide-y">{children}</dl>;
}

export function Detail({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid gap-x-4 px-4 py-2 sm:grid-cols-[9.5rem_1fr]">
      <dt className="text-muted">{label}</dt>
      <dd className="min-w-0">{children}</dd>
    </div>
  );
}

export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: ReactNode;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open}>
      <summary className="w-fit text-xs text-muted hover:text-ink">{summary}</summary>
      <div className="mt-1.5">{children}</div>
    </details>
  );
}
