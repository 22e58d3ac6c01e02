import type { ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { Countdown } from "@/components/ui/countdown";
import { formatDuration } from "@/lib/model/format";
import { account, joined, say, time } from "@/lib/model/sentence";
import { ADMIN_ROLE, type ManagerState, type Role } from "@/lib/systems/access-manager/state";
import { delayWords, isDelayed, memberNote, roleWords } from "@/lib/systems/access-manager/words";
import { type RoleEntry, roleTable } from "../shared/role-table";
import { waitingCallsPage } from "../shared/waiting-calls";
import { waitingCard } from "../shared/waiting-card";
import type { SystemViews, ViewProps } from "../types";
import { targetsCard } from "./targets";

type Props = ViewProps<ManagerState>;

function entryOf(state: ManagerState, role: Role): RoleEntry {
  const { id, admin, guardian, grantDelay, members } = role;
  const terms = [
    id === ADMIN_ROLE ? say`configures every role and target` : say`granted by ${roleWords(admin, state)}`,
    ...(isDelayed(grantDelay) ? [say`new members wait ${delayWords(grantDelay)}`] : []),
    ...(guardian === ADMIN_ROLE ? [] : [say`${roleWords(guardian, state)} may cancel its operations`]),
  ];
  return {
    key: id,
    title: roleWords(id, state),
    note: joined(terms, "; "),
    members: members.map((member) => member.account),
    noteOn: (member) => memberNote(role, member),
    add: { action: "grant-role", label: "Grant", values: { role: id } },
    remove: (member) => ({ action: "revoke-role", label: "Revoke", values: { role: id, account: member } }),
  };
}

function operationsCard(props: Props): Promise<ReactNode> {
  const { state, reading } = props;
  const form = formLinks(reading, "access-manager");
  return waitingCard(props, {
    title: "Scheduled operations",
    note: `Only the account that scheduled one can execute it. It expires ${formatDuration(state.expiration)} after its wait.`,
    actions: form("call-function", "Call or schedule"),
    empty: "Nothing is scheduled.",
    section: "scheduled",
    entries: state.operations.map(({ id, caller, call, readyAt }) => ({
      id,
      calls: [call],
      status: <Countdown seconds={readyAt - state.now} />,
      note: say`${account(caller)} can run it from ${time(readyAt)}`,
      forms: (
        <>
          {form("execute-operation", "Execute", { operation: id })}
          {form("cancel-operation", "Cancel", { operation: id })}
        </>
      ),
    })),
  });
}

async function overview(props: Props): Promise<ReactNode> {
  const entries = props.state.roles.map((role) => entryOf(props.state, role));
  const [roles, targets, operations] = await Promise.all([
    roleTable(props, { system: "access-manager", roles: entries, list: false }),
    targetsCard(props),
    operationsCard(props),
  ]);
  return (
    <>
      {roles}
      {targets}
      {operations}
    </>
  );
}

export const managerViews: SystemViews<ManagerState> = {
  "": overview,
  scheduled({ state, view, path }) {
    const operation = state.operations.find(({ id }) => id === path[0]?.toLowerCase());
    return waitingCallsPage(view, state.address, operation && [operation.call]);
  },
};
