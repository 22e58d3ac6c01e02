import { zeroAddress } from "viem";
import type { Statement } from "@/lib/model/fact";
import { formatDuration } from "@/lib/model/format";
import { account, role, say, time } from "@/lib/model/sentence";
import { type AccessControlState, type AccessRole, type AdminRules, DEFAULT_ADMIN_ROLE } from "./state";

function roleFacts({ id, admin, members }: AccessRole): Statement[] {
  const facts = members.map(
    (member): Statement => ({
      kind: "member",
      role: id,
      account: member,
      text: say`${account(member)} holds ${role(id)}`,
    }),
  );
  if (admin !== DEFAULT_ADMIN_ROLE)
    facts.push({
      kind: "setting",
      key: `roleAdmin:${id}`,
      value: admin,
      role: id,
      text: say`${role(id)} is granted and revoked by ${role(admin)}`,
    });
  return facts;
}

// The schedule depends on the execution time, which a preview cannot know, so it is in the summary and not in
// the value.
function adminRuleFacts({ delay, transfer, delayChange }: AdminRules): Statement[] {
  const facts: Statement[] = [
    {
      kind: "setting",
      key: "defaultAdminDelay",
      value: delay,
      text: say`A new default admin must wait ${formatDuration(delay)}`,
    },
  ];
  if (transfer)
    facts.push({
      kind: "control",
      power: "pending-default-admin",
      account: transfer.to,
      text:
        transfer.to === zeroAddress
          ? say`The default admin may renounce after ${time(transfer.from)}`
          : say`${account(transfer.to)} may become the default admin after ${time(transfer.from)}`,
    });
  if (delayChange)
    facts.push({
      kind: "setting",
      key: "pendingDefaultAdminDelay",
      value: delayChange.to,
      text: say`The wait becomes ${formatDuration(delayChange.to)} after ${time(delayChange.from)}`,
    });
  return facts;
}

export function accessControlFacts({ roles, adminRules }: AccessControlState): Statement[] {
  return [...roles.flatMap(roleFacts), ...(adminRules ? adminRuleFacts(adminRules) : [])];
}
