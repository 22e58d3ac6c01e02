import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { FormLink } from "@/components/contract/form-link";
import { contractPath } from "@/components/paths";
import { CallList } from "@/components/review/call-view";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/card";
import { Countdown } from "@/components/ui/countdown";
import { Pager, pageOf, withQuery } from "@/components/ui/paging";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { formatDuration, formatTime, shortHex } from "@/lib/model/format";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import type { TimelockState } from "@/lib/systems/timelock/read";
import { waitingCallsPage } from "../shared/waiting-calls";
import type { SystemViews, ViewProps } from "../types";

type Props = ViewProps<TimelockState>;

async function overview({ state, reading, view, query }: Props): Promise<ReactNode> {
  const paged = pageOf(state.operations, query, 10, "operations");
  const calls = withInnerCalls(paged.items.flatMap((operation) => operation.calls));
  const targets = [...new Set(calls.map(({ to }) => to))];
  const [names, systems] = await Promise.all([resolveNames(view, calls, targets), identify(view, targets)]);
  const form = (action: string, label: string, values?: Record<string, string>): ReactNode => (
    <FormLink contract={reading} system="timelock" action={action} values={values}>
      {label}
    </FormLink>
  );
  const executor = state.executors.includes(zeroAddress) ? "anyone" : "an executor";
  return (
    <Card
      title="Scheduled operations"
      note={`Each waits at least ${formatDuration(state.minDelay)}, and ${executor} may then execute it. None expires.`}
      actions={form("set-delay", "Change the delay")}
    >
      {paged.items.length === 0 && <Empty>Nothing is scheduled.</Empty>}
      {paged.items.map(({ id, calls, readyAt }) => (
        <div key={id} className="border-b last:border-0">
          <div className="flex flex-wrap items-center gap-2 bg-page px-4 py-2">
            <h3 className="hex" title={id}>
              {shortHex(id)}
            </h3>
            <Badge tone="warn">
              <Countdown seconds={readyAt - state.now} />
            </Badge>
            <span className="grow text-xs text-muted">Can run from {formatTime(readyAt)}</span>
            <ButtonLink
              small
              href={contractPath(reading, "operations", id) + withQuery({ block: query.block })}
            >
              What it changes
            </ButtonLink>
            {form("execute-operation", "Execute", { operation: id })}
            {form("cancel-operation", "Cancel", { operation: id })}
          </div>
          <CallList calls={calls} names={names} systems={systems} />
        </div>
      ))}
      <Pager paged={paged} query={query} />
    </Card>
  );
}

export const timelockViews: SystemViews<TimelockState> = {
  "": overview,
  operations: ({ state, view, path }) =>
    waitingCallsPage(
      view,
      state.address,
      state.operations.find(({ id }) => id === path[0]?.toLowerCase())?.calls,
    ),
};
