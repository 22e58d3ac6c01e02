import type { Address } from "viem";
import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { selectorOf } from "@/lib/abi/selectors";
import { writerFor } from "@/lib/abi/write-call";
import type { TimelockHooks } from "@/lib/kernel/forwarding";
import type { Call } from "@/lib/model/call";
import { account, functionOf, say } from "@/lib/model/sentence";
import { adminRolesOf } from "./powers";
import { requirementOf, waitOf } from "./requirement";
import { activeMembers, type ManagerState } from "./state";

const write = writerFor(accessManagerAbi);

export function scheduleCall(manager: Address, { to, data }: Call): Call {
  return write(manager, "schedule", [to, data, 0]);
}

export function executeCall(manager: Address, { to, data, value }: Call): Call {
  return { ...write(manager, "execute", [to, data]), value };
}

/** A member has the manager make a call: at once, or after scheduling it if the member has a delay. */
export const managerForwarding: TimelockHooks<ManagerState> = {
  proposers(state) {
    const withFunctions = state.targets.flatMap(({ functions }) => functions.map(({ role }) => role));
    const shortest = new Map<Address, number>();
    for (const role of new Set([...adminRolesOf(state), ...withFunctions]))
      for (const { account, delay } of activeMembers(state, role))
        shortest.set(account, Math.min(delay.seconds, shortest.get(account) ?? delay.seconds));
    return [...shortest].map(([account, seconds]) => ({ account, seconds: String(seconds) }));
  },
  timing(state, { proposer, calls }) {
    const waits: number[] = [];
    for (const call of calls) {
      const requirement = requirementOf(state, call);
      const wait = requirement && waitOf(state, requirement, proposer);
      if (wait === undefined)
        return {
          refusal: say`${account(proposer)} may not call ${functionOf(call.to, selectorOf(call.data))} on ${account(call.to)}.`,
        };
      waits.push(wait);
    }
    const seconds = Math.max(...waits);
    if (seconds > 0 && waits.includes(0))
      return { refusal: say`Some calls must be scheduled, and others cannot be. Send them as two batches.` };
    if (seconds > 0 && calls.some(({ value }) => value !== "0"))
      return { refusal: say`A scheduled call carries no value: whoever executes it pays that.` };
    return { seconds: String(seconds) };
  },
  schedule: (manager, calls, { seconds }) =>
    calls.map((call) => (seconds === "0" ? executeCall : scheduleCall)(manager, call)),
};
