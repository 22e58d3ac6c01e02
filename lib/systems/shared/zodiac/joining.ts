import type { Address } from "viem";
import type { ChangeCheck, Check, Observation } from "@/lib/kernel/system";
import { bySeverity } from "@/lib/model/finding";
import { groupBy } from "@/lib/model/group-by";
import { account, type Phrase, say } from "@/lib/model/sentence";
import type { RolesOf } from "./permission-risks";
import type { AnyFunction } from "./roles";

/** The findings that give a role's members a way to the Safe itself, or to its assets. */
const RISKS = ["self-escalation", "delegatecall-allowed", "free-recipient"];
const RISKS_SHOWN = 3;

function activeMembers<Key>({ roles, modules }: RolesOf<Key, AnyFunction>, key: Key): Address[] {
  return roles.find((role) => role.key === key)?.members.filter((member) => modules.includes(member)) ?? [];
}

/** A role's findings are raised once, when it gets the permission. Each later member gains the same power. */
export function riskyRoleJoined<Key, Fn extends AnyFunction>(
  checks: Check<RolesOf<Key, Fn>>[],
  nameOf: (key: Key) => Phrase,
): ChangeCheck<RolesOf<Key, Fn>> {
  return {
    code: "risky-role-joined",
    run(before, after) {
      const joined = after.roles.flatMap(({ key }) => {
        const earlier = new Set(activeMembers(before, key));
        return activeMembers(after, key).flatMap((member) => (earlier.has(member) ? [] : [{ key, member }]));
      });
      if (joined.length === 0) return [];
      const found = checks.flatMap(({ code, run }) => (RISKS.includes(code) ? run(after) : []));
      const risksByRole = groupBy(found.sort(bySeverity), ({ evidence }) => evidence.role);
      return joined.flatMap(({ key, member }): Observation[] => {
        const risks = risksByRole.get(String(key)) ?? [];
        if (!risks[0]) return [];
        const shown = risks.slice(0, RISKS_SHOWN).flatMap(({ text }) => say` ${text}`);
        const more =
          risks.length > RISKS_SHOWN ? ` The modifier's page lists ${risks.length - RISKS_SHOWN} more.` : "";
        return [
          {
            severity: risks[0].severity,
            text: say`${account(member)} can now act as a member of ${nameOf(key)}.${shown}${more}`,
            evidence: { account: member, role: String(key) },
            remedy: "Be sure that you trust this account with that, or narrow the role first.",
          },
        ];
      });
    },
  };
}
