import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { formLinks } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { Card } from "@/components/ui/card";
import { Countdown } from "@/components/ui/countdown";
import { Detail, DetailList } from "@/components/ui/details";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { formatDuration } from "@/lib/model/format";
import { say, time } from "@/lib/model/sentence";
import type { CompoundTimelockState } from "@/lib/systems/compound-timelock/read";
import { waitingCallsPage } from "../shared/waiting-calls";
import { waitingCard } from "../shared/waiting-card";
import type { SystemViews, ViewProps } from "../types";

type Props = ViewProps<CompoundTimelockState>;

async function adminCard({ state: { admin, pendingAdmin }, reading, view }: Props): Promise<ReactNode> {
  const names = await resolveNames(view, [admin, pendingAdmin]);
  const form = formLinks(reading, "compound-timelock");
  const isOffered = pendingAdmin !== zeroAddress;
  return (
    <Card
      title="Admin"
      note="Only the admin queues, executes and cancels transactions."
      actions={
        <>
          {isOffered && form("accept-admin", "Accept")}
          {form("set-pending-admin", "Hand over")}
        </>
      }
    >
      <DetailList>
        <Detail label="Admin">
          <Holder address={admin} view={view} names={names} />
        </Detail>
        {isOffered && (
          <Detail label="May take over">
            <Holder address={pendingAdmin} view={view} names={names} />
          </Detail>
        )}
      </DetailList>
    </Card>
  );
}

function queueCard(props: Props): Promise<ReactNode> {
  const { state, reading } = props;
  const form = formLinks(reading, "compound-timelock");
  return waitingCard(props, {
    title: "Queued transactions",
    note: `Each waits at least ${formatDuration(state.delay)}, and expires ${formatDuration(state.gracePeriod)} after its wait.`,
    actions: form("set-delay", "Change the delay"),
    empty: "Nothing is queued.",
    section: "transactions",
    entries: state.queue.map(({ id, call, eta }) => ({
      id,
      calls: [call],
      status: <Countdown seconds={Number(eta) - state.now} />,
      note: say`Can run from ${time(Number(eta))}`,
      forms: (
        <>
          {form("execute-transaction", "Execute", { transaction: id })}
          {form("cancel-transaction", "Cancel", { transaction: id })}
        </>
      ),
    })),
  });
}

async function overview(props: Props): Promise<ReactNode> {
  const [admin, queue] = await Promise.all([adminCard(props), queueCard(props)]);
  return (
    <>
      {admin}
      {queue}
    </>
  );
}

export const compoundTimelockViews: SystemViews<CompoundTimelockState> = {
  "": overview,
  transactions({ state, view, path }) {
    const queued = state.queue.find(({ id }) => id === path[0]?.toLowerCase());
    return waitingCallsPage(view, state.address, queued && [queued.call]);
  },
};
