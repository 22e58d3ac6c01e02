import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { formLinks } from "@/components/contract/form-link";
import { Countdown } from "@/components/ui/countdown";
import { formatDuration } from "@/lib/model/format";
import { say, time } from "@/lib/model/sentence";
import type { TimelockState } from "@/lib/systems/timelock/read";
import { waitingCallsPage } from "../shared/waiting-calls";
import { waitingCard } from "../shared/waiting-card";
import type { SystemViews, ViewProps } from "../types";

function overview(props: ViewProps<TimelockState>): Promise<ReactNode> {
  const { state, reading } = props;
  const form = formLinks(reading, "timelock");
  const executor = state.executors.includes(zeroAddress) ? "anyone" : "an executor";
  return waitingCard(props, {
    title: "Scheduled operations",
    note: `Each waits at least ${formatDuration(state.minDelay)}, and ${executor} may then execute it. None expires.`,
    actions: form("set-delay", "Change the delay"),
    empty: "Nothing is scheduled.",
    section: "operations",
    entries: state.operations.map(({ id, calls, readyAt }) => ({
      id,
      calls,
      status: <Countdown seconds={readyAt - state.now} />,
      note: say`Can run from ${time(readyAt)}`,
      forms: (
        <>
          {form("execute-operation", "Execute", { operation: id })}
          {form("cancel-operation", "Cancel", { operation: id })}
        </>
      ),
    })),
  });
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
