import { type PowerHooks, reachByPower } from "@/lib/kernel/powers";
import { isAtLeastAsSevere } from "@/lib/model/finding";
import { enabledMember } from "./modifier";
import type { AnyFunction, RoleOf } from "./roles";

/** The findings which show that a role can break out of its limits. */
const ESCAPES = ["self-escalation", "delegatecall-allowed"];

export const modifierControlReach = reachByPower({ limited: /^guard$/ });

/** For Roles v1 and v2. */
export const rolesPowers: PowerHooks<{ roles: RoleOf<unknown, AnyFunction>[] }> = {
  holder: enabledMember,
  reach(fact, { roles }) {
    const member = enabledMember(fact);
    // Being enabled only puts an account's roles in force, and those are facts of their own.
    return member && roles.some(({ members }) => members.includes(member))
      ? "none"
      : modifierControlReach(fact);
  },
  adminRoles: (_, findings) =>
    findings
      .filter((finding) => ESCAPES.includes(finding.code) && isAtLeastAsSevere(finding, "high"))
      .map(({ evidence }) => String(evidence.role)),
};
