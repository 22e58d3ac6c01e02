import type { ReactNode } from "react";

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="status" data-loading className="flex items-center gap-2 py-2 text-muted">
      <span
        aria-hidden
        className="size-3.5 shrink-0 rounded-full border-2 border-t-accent motion-safe:animate-spin"
      />
      {children}
    </p>
  );
}
