"use client";

import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, CardBody, Empty } from "@/components/ui/card";
import { Folded } from "@/components/ui/folded";
import { groupDigits, plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { account, type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import type { Execution, Write } from "@/lib/review/execution/types";
import {
  describeApproval,
  describeBalanceChange,
  describeFunctionChange,
  describeNoAssets,
  describeTransfer,
  isNotable,
  netChanges,
  notableWrites,
} from "@/lib/review/execution/words";
import type { Preview } from "@/lib/review/types";

const MOST_UNFOLDED = 8;
const DEEPEST_INDENT = 10;

interface Props {
  execution: Execution;
  names: Names;
}

function List({ items }: { items: ReactNode[] }): ReactNode {
  const list = (shown: ReactNode[]): ReactNode => (
    <ul className="space-y-1">
      {shown.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
  if (items.length <= MOST_UNFOLDED + 2) return list(items);
  return (
    <div className="space-y-1">
      {list(items.slice(0, MOST_UNFOLDED))}
      <Folded summary={`${groupDigits(items.length - MOST_UNFOLDED)} more`}>
        {() => list(items.slice(MOST_UNFOLDED))}
      </Folded>
    </div>
  );
}

function Group({
  title,
  sentences,
  names,
}: {
  title: string;
  sentences: Sentence[];
  names: Names;
}): ReactNode {
  if (sentences.length === 0) return null;
  return (
    <div>
      <h3 className="mb-1 text-xs font-medium text-muted">{title}</h3>
      <List
        items={sentences.map((sentence, index) => <Words key={index} sentence={sentence} names={names} />)}
      />
    </div>
  );
}

export function AssetsCard({
  preview: { execution, safe },
  names,
  isLater,
}: {
  preview: Preview;
  names: Names;
  isLater?: true;
}): ReactNode {
  const title = `What leaves the ${safe ? "Safe" : "sender"}${isLater ? " later" : ""}`;
  if (!execution || execution.transfers.length + execution.approvals.length === 0)
    return (
      <Card title={title}>
        <Empty>{execution ? describeNoAssets(execution) : "Not known yet."}</Empty>
      </Card>
    );
  return (
    <Card title={title} note="Confirmed by reading balances and allowances before and after.">
      <CardBody>
        <Group
          title="Net change"
          sentences={netChanges(execution).map(describeBalanceChange)}
          names={names}
        />
        <Group title="Approvals" sentences={execution.approvals.map(describeApproval)} names={names} />
        <Group title="Transfers" sentences={execution.transfers.map(describeTransfer)} names={names} />
      </CardBody>
    </Card>
  );
}

export function FunctionChangesCard({ preview, names }: { preview: Preview; names: Names }): ReactNode {
  if (preview.functionChanges.length === 0) return null;
  const sentences = preview.functionChanges.map(describeFunctionChange);
  return (
    <Card
      title="Who gains or loses a function"
      note="On the contracts that change, and on the pinned ones that ask them."
    >
      <CardBody>
        <List
          items={sentences.map((sentence, index) => <Words key={index} sentence={sentence} names={names} />)}
        />
      </CardBody>
    </Card>
  );
}

function WritesByContract({ writes, names }: { writes: Write[]; names: Names }): ReactNode {
  return [...groupBy(writes, ({ contract }) => contract)].map(([contract, group]) => (
    <div key={contract} className="not-first:mt-3">
      <h3 className="mb-1 font-medium">
        On <Account address={contract} names={names} />
      </h3>
      <List
        items={group.map(({ slot, kind, text }) => (
          <span key={slot}>
            {kind === "unexplained" && <Badge tone="warn">Unexplained</Badge>}{" "}
            <Words sentence={text} names={names} />
          </span>
        ))}
      />
    </div>
  ));
}

export function OtherChangesCard({ execution, names }: Props): ReactNode {
  const writes = notableWrites(execution);
  if (writes.length === 0) return null;
  return (
    <Card title="Other changes" note="Storage writes that no transfer or permission above accounts for.">
      <div className="p-4">
        <WritesByContract writes={writes} names={names} />
      </div>
    </Card>
  );
}

function countOf(count: number, shown: number, noun: string): string {
  return shown < count ? `The first ${groupDigits(shown)} of ${plural(count, noun)}` : plural(count, noun);
}

export function TraceCard({ execution, names }: Props): ReactNode {
  const { events, eventCount, calls, callCount } = execution;
  const routine = execution.writes.filter((write) => !isNotable(write));
  return (
    <Card title="Trace" note="From running the transaction in the local EVM.">
      <div className="space-y-1.5 px-4 py-3">
        <Folded summary={`${countOf(callCount, calls.length, "call")}, without reads`}>
          {() => (
            <ol className="space-y-1">
              {calls.map(({ depth, ok, text }, index) => (
                <li
                  key={index}
                  className="border-l pl-2"
                  style={{ marginLeft: `${Math.min(depth, DEEPEST_INDENT) * 0.75}rem` }}
                >
                  {!ok && <Badge tone="warn">Reverted</Badge>} <Words sentence={text} names={names} />
                </li>
              ))}
            </ol>
          )}
        </Folded>
        {eventCount > 0 && (
          <Folded summary={countOf(eventCount, events.length, "event")}>
            {() => (
              <ol className="space-y-1">
                {events.map(({ contract, text }, index) => (
                  <li key={index}>
                    <Words sentence={say`${account(contract)}: ${text}`} names={names} />
                  </li>
                ))}
              </ol>
            )}
          </Folded>
        )}
        {routine.length > 0 && (
          <Folded
            summary={`${plural(routine.length, "storage write")} for the effects above, and their bookkeeping`}
          >
            {() => <WritesByContract writes={routine} names={names} />}
          </Folded>
        )}
      </div>
    </Card>
  );
}
