import type { ReactNode } from "react";
import { contractPath, withQuery } from "@/components/paths";
import { CallList } from "@/components/review/call-view";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Call } from "@/lib/model/call";
import { shortHex } from "@/lib/model/format";
import type { Sentence } from "@/lib/model/sentence";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import type { ViewProps } from "../types";

export interface Waiting {
  id: string;
  calls: Call[];
  /** A countdown, or its stage. */
  status: ReactNode;
  note: Sentence;
  /** Links to its forms. */
  forms: ReactNode;
}

interface WaitingCard {
  title: string;
  note: string;
  actions?: ReactNode;
  empty: string;
  /** The path segment of the pages that preview the entries. */
  section: string;
  entries: Waiting[];
}

/** Calls that a contract holds for later, such as a timelock's operations. */
export async function waitingCard(
  { reading, view, query }: ViewProps<unknown>,
  { entries, section, empty, ...card }: WaitingCard,
): Promise<ReactNode> {
  const paged = pageOf(entries, query, 10, section);
  const calls = withInnerCalls(paged.items.flatMap((entry) => entry.calls));
  const targets = [...new Set(calls.map(({ to }) => to))];
  const [names, systems] = await Promise.all([
    resolveNames(view, [calls, paged.items.map(({ note }) => note)], targets),
    identify(view, targets),
  ]);
  return (
    <Card {...card}>
      {paged.items.length === 0 && (
        <Empty>{reading.gaps.length > 0 ? "None found in the part that was read." : empty}</Empty>
      )}
      {paged.items.map(({ id, calls, status, note, forms }) => (
        <div key={id} className="border-b last:border-0">
          <div className="flex flex-wrap items-center gap-2 bg-page px-4 py-2">
            <h3 className="hex" title={id}>
              {shortHex(id)}
            </h3>
            <Badge tone="warn">{status}</Badge>
            <span className="min-w-0 grow basis-52 text-xs text-muted">
              <Words sentence={note} names={names} />
            </span>
            <ButtonLink small href={contractPath(reading, section, id) + withQuery({ block: query.block })}>
              What it changes
            </ButtonLink>
            {forms}
          </div>
          <CallList calls={calls} names={names} systems={systems} />
        </div>
      ))}
      <Pager paged={paged} query={query} />
    </Card>
  );
}
