import { zeroAddress } from "viem";
import { selectorOf } from "@/lib/abi/selectors";
import type { Call } from "@/lib/model/call";
import { type Statement, setting } from "@/lib/model/fact";
import { formatDuration } from "@/lib/model/format";
import { account, functionOf, type Sentence, say, time } from "@/lib/model/sentence";
import type { CompoundTimelockState } from "./read";

export function callWords({ to, data }: Call): Sentence {
  return data === "0x"
    ? say`a payment to ${account(to)}`
    : say`${functionOf(to, selectorOf(data))} on ${account(to)}`;
}

export function compoundFacts({ admin, pendingAdmin, delay, queue }: CompoundTimelockState): Statement[] {
  const holders = [
    {
      power: "admin",
      account: admin,
      text: say`${account(admin)} is the admin, which queues and executes calls`,
    },
    {
      power: "pending-admin",
      account: pendingAdmin,
      text: say`${account(pendingAdmin)} may take over as the admin`,
    },
  ];
  return [
    ...holders
      .filter((holder) => holder.account !== zeroAddress)
      .map((holder): Statement => ({ kind: "control", ...holder })),
    setting("delay", delay, say`A transaction waits at least ${formatDuration(delay)}`),
    ...queue.map(({ id, call, eta }) =>
      setting(
        `transaction:${id}`,
        { calls: [call], eta },
        say`Queued: ${callWords(call)}, which can run from ${time(Number(eta))}`,
      ),
    ),
  ];
}
