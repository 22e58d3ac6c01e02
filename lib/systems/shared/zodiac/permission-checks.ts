import type { Check, Observation } from "@/lib/kernel/system";
import { plural } from "@/lib/model/format";
import { account, type Phrase, say } from "@/lib/model/sentence";
import { type Dialect, freeRecipient, type Risk, type RolesOf, selfEscalation } from "./permission-risks";
import { type AnyFunction, callee, mayDelegatecall, type TargetOf, whyPermissionsInactive } from "./roles";

const form = (action: string, values: Record<string, string>): Observation["fix"] => ({
  system: "zodiac-roles",
  action,
  values,
});

/**
 * The risky patterns that Roles v1 and v2 share. A missing event could hide a revocation, so each needs the
 * full history.
 */
export function permissionChecks<Key extends string | number, Fn extends AnyFunction>(
  dialect: Dialect<Key, Fn>,
): Check<RolesOf<Key, Fn>>[] {
  type State = RolesOf<Key, Fn>;
  const { nameOf, hasForms } = dialect;
  const live = (target: TargetOf<Fn>): Fn[] => (whyPermissionsInactive(target) ? [] : target.functions);

  /** `judge` sees each whole target without a function, and each live function of a scoped one. */
  function ofPermissions(
    code: string,
    title: string,
    judge: (state: State, name: Phrase, target: TargetOf<Fn>, fn?: Fn) => Risk | false | undefined,
  ): Check<State> {
    const observe = (state: State, key: Key, name: Phrase, target: TargetOf<Fn>, fn?: Fn): Observation[] => {
      const seen = judge(state, name, target, fn);
      if (!seen) return [];
      const where = { role: String(key), target: target.address };
      const fix = fn
        ? form("revoke-function", { ...where, function: fn.selector })
        : form("revoke-target", where);
      return [{ ...seen, evidence: { ...where, selector: fn?.selector }, ...(hasForms && { fix }) }];
    };
    const run = (state: State): Observation[] =>
      state.roles.flatMap(({ key, targets }) => {
        const name = nameOf(key);
        return targets.flatMap((target) =>
          target.clearance === "whole"
            ? observe(state, key, name, target)
            : live(target).flatMap((fn) => observe(state, key, name, target, fn)),
        );
      });
    return { code, title, needsFullHistory: true, run };
  }
  const callOf = (target: TargetOf<Fn>, fn?: Fn): ReturnType<typeof say> =>
    fn ? callee(target.address, fn.selector) : say`every function of ${account(target.address)}`;

  return [
    ofPermissions(
      "self-escalation",
      "A role that can call its own Safe or modifier",
      (state, name, { address }, fn) =>
        [state.address, state.avatar, state.target].includes(address) &&
        selfEscalation(dialect, name, address, fn),
    ),
    ofPermissions(
      "delegatecall-allowed",
      "Delegatecall allowed",
      (_, name, target, fn) =>
        mayDelegatecall((fn ?? target).options) && {
          severity: "high",
          text: say`${name} may run ${callOf(target, fn)} by delegatecall, so that code acts with all the avatar's power.`,
          remedy: "Keep it only for code that you have read, and that cannot be upgraded.",
        },
    ),
    ofPermissions(
      "whole-target",
      "A whole target allowed",
      (_, name, target, fn) =>
        !fn && {
          severity: "medium",
          text: say`${name} may call ${callOf(target)} with any arguments. If it is a token, that includes sending or approving it to anyone.`,
          remedy: "Scope the target, and allow only the functions that are needed.",
        },
    ),
    ofPermissions(
      "free-recipient",
      "A transfer or approval to anyone",
      (_, name, { address }, fn) => fn && freeRecipient(dialect, name, address, fn),
    ),
    {
      code: "default-role-without-membership",
      title: "A default role without membership",
      needsFullHistory: true,
      run: ({ defaultRoles, roles, modules }) =>
        modules.flatMap((member): Observation[] => {
          const key = defaultRoles[member];
          if (key === undefined || roles.find((role) => role.key === key)?.members.includes(member))
            return [];
          return [
            {
              severity: "low",
              text: say`The default role of ${account(member)} is ${nameOf(key)}, but it is not a member, so its calls that name no role fail.`,
              evidence: { account: member, role: String(key) },
              remedy: "Add it to the role, or change its default.",
              ...(hasForms && { fix: form("set-default-role", { account: member }) }),
            },
          ];
        }),
    },
    {
      code: "dormant-permissions",
      title: "Dormant permissions",
      needsFullHistory: true,
      run: ({ roles }) =>
        roles.flatMap(({ key, targets }) =>
          targets
            .filter(({ clearance, functions }) => clearance === "none" && functions.length > 0)
            .map(({ address, functions }): Observation => {
              const where = { role: String(key), target: address };
              return {
                severity: "low",
                text: say`${nameOf(key)} keeps ${plural(functions.length, "dormant permission")} on ${account(address)}, which scoping that target would revive.`,
                evidence: where,
                remedy: "Revoke the functions too.",
                ...(hasForms && { fix: form("revoke-target", where) }),
              };
            }),
        ),
    },
  ];
}
