import type { ReactNode } from "react";

interface CardProps {
  /** Also the section's accessible name. */
  title: string;
  /** Replaces the title on screen, when that needs more than text. */
  heading?: ReactNode;
  note?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Card({ title, heading, note, actions, children }: CardProps): ReactNode {
  return (
    <section aria-label={title} className="min-w-0 rounded-xl border bg-surface">
      <header className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1.5 border-b px-4 py-2.5">
        <div className="min-w-0">
          <h2 className="font-semibold">{heading ?? title}</h2>
          {note && <p className="text-xs text-muted">{note}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-1.5">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function CardBody({ children }: { children: ReactNode }): ReactNode {
  return <div className="space-y-3 p-4">{children}</div>;
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="px-4 py-3 text-muted">{children}</p>;
}

/** Its children are `Row`s. */
export function Rows({ empty, children }: { empty?: ReactNode; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return <Empty>{empty}</Empty>;
  return <ul className="divide-y">{children}</ul>;
}

export function Row({ aside, children }: { aside?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-start justify-between gap-x-3 gap-y-1 px-4 py-2">
      <div className="min-w-0 flex-1 basis-52">{children}</div>
      {aside && <div className="flex flex-wrap items-center gap-1.5">{aside}</div>}
    </li>
  );
}

export function Columns({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid items-start gap-4 lg:grid-cols-2">{children}</div>;
}
