import type { Check, Observation } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import { account, functionOf, say } from "@/lib/model/sentence";
import { isTakeover } from "./powers";
import { isBuiltIn } from "./requirement";
import { ADMIN_ROLE, type ManagerState, PUBLIC_ROLE, roleIn } from "./state";
import { roleWords } from "./words";

const system = "access-manager";

const noAdmin: Check<ManagerState> = {
  code: "no-admin",
  title: "No admin left",
  needsFullHistory: true,
  run: (state) =>
    roleIn(state, ADMIN_ROLE).members.every((member) => isBurnAddress(member.account))
      ? [
          {
            severity: "high",
            text: say`Nobody holds ${roleWords(ADMIN_ROLE)} on ${account(state.address)}, so the roles of functions can never be changed again.`,
            evidence: { role: ADMIN_ROLE },
            remedy: "Unless freezing them is the aim, grant the role to another account first.",
          },
        ]
      : [],
};

const publicFunction: Check<ManagerState> = {
  code: "public-function",
  title: "A function that is open to anyone",
  run: (state) =>
    state.targets.flatMap(({ address: target, isManaged, closed, functions }) =>
      functions.flatMap(({ selector, role }): Observation[] => {
        if (closed || role !== PUBLIC_ROLE || isBuiltIn(state, target, selector)) return [];
        const call = say`${functionOf(target, selector)} on ${account(target)}`;
        return [
          {
            severity: isTakeover(selector) ? "critical" : isManaged ? "medium" : "high",
            text: isManaged
              ? say`Anyone may call ${call}.`
              : say`Anyone may have ${account(state.address)} call ${call}, with the manager's own authority and assets.`,
            evidence: { target, selector },
            remedy: "Give the function to a role, unless it is meant for the public.",
            fix: { system, action: "set-function-role", values: { target, function: selector } },
          },
        ];
      }),
    ),
};

const publicAdmin: Check<ManagerState> = {
  code: "public-role-admin",
  title: "A role that anyone can grant",
  run: (state) =>
    state.roles
      .filter(({ admin }) => admin === PUBLIC_ROLE)
      .map(({ id }) => ({
        severity: "high",
        text: say`Anyone may grant ${roleWords(id, state)} to itself, and revoke it from others.`,
        evidence: { role: id },
        remedy: "Make another role its admin.",
        fix: { system, action: "set-role-admin", values: { role: id } },
      })),
};

const publicGuardian: Check<ManagerState> = {
  code: "public-role-guardian",
  title: "A role whose operations anyone can cancel",
  run: (state) =>
    state.roles
      .filter(({ guardian }) => guardian === PUBLIC_ROLE)
      .map(({ id }) => ({
        severity: "medium",
        text: say`Anyone may cancel what ${roleWords(id, state)} schedules.`,
        evidence: { role: id },
        remedy: "Make another role its guardian.",
        fix: { system, action: "set-role-guardian", values: { role: id } },
      })),
};

export const managerChecks: Check<ManagerState>[] = [noAdmin, publicFunction, publicAdmin, publicGuardian];
