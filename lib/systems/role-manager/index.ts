import { explainer } from "@/lib/kernel/explainer";
import type { System } from "@/lib/kernel/system";
import type { Statement } from "@/lib/model/fact";
import { plural } from "@/lib/model/format";
import { account, listOf, say } from "@/lib/model/sentence";
import { textRole } from "../shared/text-role";
import { roleManagerAbi } from "./abi";
import { roleManagerActions, roleManagerMembers } from "./actions";
import { roleManagerChecks } from "./checks";
import { detectRoleManager, readRoleManager } from "./read";
import type { RoleManagerState } from "./state";

function facts({ roles, voting }: RoleManagerState): Statement[] {
  const members = roles.flatMap(({ id, members }) =>
    members.map(
      (member): Statement => ({
        kind: "member",
        role: id,
        account: member,
        text: say`${account(member)} holds ${textRole(id)}`,
      }),
    ),
  );
  const votes = (voting?.requests ?? []).flatMap(({ candidate, removes, voters }) =>
    voters.map(
      (voter): Statement => ({
        kind: "setting",
        key: `vote:${candidate}:${voter}`,
        value: removes ? "remove" : "add",
        text: say`${account(voter)} has voted to ${removes ? "remove" : "add"} ${account(candidate)} as a governor`,
      }),
    ),
  );
  return [...members, ...votes];
}

const explain = explainer(roleManagerAbi, {
  appointAdmins: ([admins], contract) =>
    say`Make ${listOf(admins.map(account))} ${admins.length === 1 ? "an admin" : "admins"} of ${account(contract)}`,
  addRoleForAddress: ([holder, id], contract) =>
    say`Grant ${textRole(id)} on ${account(contract)} to ${account(holder)}`,
  addRolesForAddresses: ([holders], contract) =>
    say`Grant ${plural(holders.length, "role")} on ${account(contract)}, one to each listed account`,
  removeRoleForAddress: ([holder, id], contract) =>
    say`Revoke ${textRole(id)} on ${account(contract)} from ${account(holder)}`,
  submitAddGovernorRequest: ([candidate], contract) =>
    say`Vote to add ${account(candidate)} as a governor of ${account(contract)}`,
  submitRemoveGovernorRequest: ([candidate], contract) =>
    say`Vote to remove ${account(candidate)} as a governor of ${account(contract)}`,
  revokeGovernorRequestConfirmation: ([candidate], contract) =>
    say`Withdraw the vote on ${account(candidate)} at ${account(contract)}`,
});

export const roleManager: System<RoleManagerState> = {
  name: "role-manager",
  title: "RoleManager",
  events: roleManagerAbi,
  abi: roleManagerAbi,
  detect: detectRoleManager,
  read: readRoleManager,
  facts,
  explain,
  powers: { adminRoles: ({ governorRole }) => [governorRole] },
  actions: roleManagerActions,
  sections: [roleManagerMembers],
  checks: roleManagerChecks,
};
