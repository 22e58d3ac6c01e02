import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, type Fields, type FormValues } from "@/lib/kernel/action";
import { checkboxField } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { say } from "@/lib/model/sentence";
import { executeCall, scheduleCall } from "../forwarding";
import type { Requirement } from "../requirement";
import { activeMembers, type ManagerState, PUBLIC_ROLE, targetIn } from "../state";
import { roleWords } from "../words";

export const write = writerFor(accessManagerAbi);
export const action = actionsFor<ManagerState>();

interface Restricted<Input> extends Omit<Action<ManagerState, Input>, "authority"> {
  /** Undefined while the fields that decide it are not filled in. */
  requirement(state: ManagerState, input: NoInfer<Partial<Input>>): Requirement | undefined;
}

/** The contract refuses a direct call from a member with a delay, and a scheduled one from a member without. */
function authorityOf(
  state: ManagerState,
  { role, leastDelay }: Requirement,
  isScheduled: boolean,
): Authority {
  const members = activeMembers(state, role);
  const able = members.filter(({ delay }) => Math.max(leastDelay, delay.seconds) > 0 === isScheduled);
  const qualifier = isScheduled
    ? " who has to wait"
    : able.length < members.length
      ? " who need not wait"
      : "";
  return {
    accounts: able.map(({ account }) => account),
    who: say`a holder of ${roleWords(role, state)}${qualifier}`,
    ...(role === PUBLIC_ROLE && !isScheduled && { anyone: true }),
  };
}

function hasDelays({ roles, targets }: ManagerState): boolean {
  return (
    targets.some(({ adminDelay }) => adminDelay.seconds > 0) ||
    roles.some(({ members }) => members.some(({ delay }) => delay.seconds > 0))
  );
}

function validInput<Input>(fields: Fields<Input>, typed: FormValues): Partial<Input> {
  const names = Object.keys(fields) as (keyof Input & string)[];
  const entries = names.map((name) => [name, fields[name].schema.safeParse(typed[name] ?? "").data]);
  return Object.fromEntries(entries);
}

/** A managed contract asks the manager itself. Any other must be called by the manager. */
function atOnce(state: ManagerState, call: Call): Call {
  return call.to === state.address || targetIn(state, call.to)?.isManaged
    ? call
    : executeCall(state.address, call);
}

/** A form for calls that the manager restricts. Where some members must wait, it offers to schedule them. */
export function restrictedAction<Input extends object>({
  requirement,
  ...form
}: Restricted<Input>): Action<ManagerState> {
  return action<Input & { schedule?: boolean }>({
    ...form,
    fields(state, typed) {
      const fields = form.fields(state, typed);
      const needed = requirement(state, validInput(fields, typed));
      const able = (isScheduled: boolean): boolean =>
        needed !== undefined && authorityOf(state, needed, isScheduled).accounts.length > 0;
      const schedule = checkboxField("Schedule it", {
        help: "For a sender that must wait. It executes the operation when the wait is over.",
        initial: !able(false) && able(true),
      });
      return (hasDelays(state) ? { ...fields, schedule } : fields) as Fields<Input & { schedule?: boolean }>;
    },
    authority(state, input) {
      const needed = requirement(state, input);
      return needed && authorityOf(state, needed, input.schedule === true);
    },
    plan(state, input) {
      const { calls, notes = [] } = form.plan(state, input);
      if (!input.schedule) return { calls: calls.map((call) => atOnce(state, call)), notes };
      const later = say`Nothing changes until the same sender executes the operation. It has ${formatDuration(state.expiration)} for that, once its wait is over.`;
      return { calls: calls.map((call) => scheduleCall(state.address, call)), notes: [...notes, later] };
    },
  });
}
