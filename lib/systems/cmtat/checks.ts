import { zeroAddress } from "viem";
import type { ChangeCheck, Check } from "@/lib/kernel/system";
import { account, role, say } from "@/lib/model/sentence";
import { noAdminCheck } from "../access-control";
import { adminsOf, type CmtatState, holdersOf } from "./state";

export const cmtatChecks: Check<CmtatState>[] = [
  {
    ...noAdminCheck,
    run: (state) =>
      noAdminCheck.run({
        ...state,
        roles: state.roles.map((each) => ({ ...each, members: holdersOf(state, each.id) })),
      }),
  },
  {
    code: "idle-revocation",
    title: "Roles revoked from an admin",
    needsFullHistory: true,
    run: ({ idleRevocations }) =>
      idleRevocations.map((revoked) => ({
        severity: "medium",
        text: say`${role(revoked.role)} was revoked from ${account(revoked.account)}, who still holds it as a default admin.`,
        evidence: revoked,
        remedy: "To take the power away, revoke the default admin role.",
      })),
  },
  {
    code: "admin-delay-bypass",
    title: "An admin delay that can be skipped",
    applies: ({ adminRules }) => adminRules !== null,
    run: ({ address, adminRules }) =>
      adminRules && adminRules.delay > 0 && adminRules.admin !== zeroAddress
        ? [
            {
              severity: "low",
              text: say`The admin of ${account(address)} can hand over at once, whatever the delay.`,
              evidence: { delay: adminRules.delay },
              remedy: "Do not count on the delay. Make a timelock the admin if you need one.",
            },
          ]
        : [],
  },
];

/** An ignored grant emits no event, so this warns of its consequence instead. */
export const formerAdminCheck: ChangeCheck<CmtatState> = {
  code: "former-admin-has-no-role",
  run: (before, after) =>
    adminsOf(before)
      .filter((admin) => before.adminHoldsAll && !after.roles.some(({ members }) => members.includes(admin)))
      .map((admin) => ({
        severity: "low",
        text: say`${account(admin)} is left with no role at all. Any grant made to it while it was an admin was ignored.`,
        evidence: { account: admin },
        remedy: "If it should keep a role, have another admin grant it after the revocation.",
      })),
};
