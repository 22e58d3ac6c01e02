import { zeroHash } from "viem";
import type { Check, Observation } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import { account, say } from "@/lib/model/sentence";
import { textOfRole, textRole } from "../shared/text-role";
import {
  BURN_ROLE,
  type InverterRole,
  type InverterState,
  isAuthorizer,
  isReplaced,
  moduleOf,
  roleInWords,
  roleOf,
} from "./state";

function perRole(
  code: string,
  title: string,
  look: (state: InverterState, role: InverterRole) => Omit<Observation, "evidence"> | false | undefined,
): Check<InverterState> {
  return {
    code,
    title,
    applies: isAuthorizer,
    run: (state) =>
      state.roles.flatMap((each) => {
        const seen = look(state, each);
        return seen ? [{ ...seen, evidence: { role: each.id } }] : [];
      }),
  };
}

const isVacant = ({ members }: InverterRole): boolean => members.every(isBurnAddress);

/** Whether anyone holds a role above this one, and so could fill it. */
function canBeFilled(state: InverterState, { admin }: InverterRole): boolean {
  const above = new Set([admin]);
  for (const id of above) above.add(roleOf(state, id).admin);
  return [...above].some((id) => !isVacant(roleOf(state, id)));
}

function vacantAdmin(state: InverterState, each: InverterRole): Omit<Observation, "evidence"> | false {
  if (each.id === BURN_ROLE || !isVacant(each)) return false;
  if (each.id !== zeroHash && !state.roles.some(({ admin }) => admin === each.id)) return false;
  const isRecoverable = canBeFilled(state, each);
  return {
    severity: isRecoverable ? "low" : "high",
    text: say`Nobody holds ${roleInWords(state, each.id)}, which administers other roles${isRecoverable ? "" : ", and no role above it has a holder"}.`,
    remedy: isRecoverable
      ? "Grant it before changing the roles under it."
      : "Unless freezing them is the aim, give it a holder first.",
  };
}

export const inverterChecks: Check<InverterState>[] = [
  perRole("no-admin", "No admin left", vacantAdmin),
  perRole("short-name-granted", "A name granted in place of a role", (state, { id, members }) => {
    if (members.length === 0 || !textOfRole(id)) return false;
    return {
      severity: "medium",
      text: say`${textRole(id)} was granted on ${account(state.address)} by its bare name. Modules ask for a generated id, so this gives nothing.`,
      remedy: "Revoke it, and grant the module's role or the global one.",
    };
  }),
  perRole(
    "removed-module-role",
    "Roles of a removed module",
    (state, each) =>
      each.members.length > 0 &&
      moduleOf(state, each)?.removed && {
        severity: "medium",
        text: say`The module was removed, but ${roleInWords(state, each.id)} is still held, and the module still honours it.`,
        remedy: "Revoke the role from its holders.",
      },
  ),
  perRole("burn-not-final", "A burned admin that can be got round", (state, { id, admin, origin }) => {
    if (admin !== BURN_ROLE || id === BURN_ROLE) return false;
    const burn = roleOf(state, BURN_ROLE);
    const isGlobal = state.generation === "v1" && origin?.scope === state.orchestrator;
    if (!isGlobal && isVacant(burn) && !canBeFilled(state, burn)) return false;
    return {
      severity: "medium",
      text: say`The admin of ${roleInWords(state, id)} is burned, yet ${isGlobal ? "a default admin can still grant and revoke it as a global role" : "the burn role itself can be held, and would administer it"}.`,
      remedy: "Do not rely on its holders being fixed.",
    };
  }),
  perRole(
    "token-gated-role",
    "Roles that a balance gives",
    (state, { id, thresholds, members }) =>
      thresholds !== null &&
      members.length > 0 && {
        severity: "low",
        text: say`Whoever buys or borrows enough tokens holds ${roleInWords(state, id)}, and no event of the authorizer records it.`,
        remedy: "Gate only roles that any large holder may have.",
      },
  ),
  {
    code: "replaced-authorizer",
    title: "An authorizer that is not in use",
    applies: isAuthorizer,
    run: (state) =>
      isReplaced(state)
        ? [
            {
              severity: "medium",
              text: say`The workflow asks ${account(state.authorizer)}, so the roles here have no effect.`,
              evidence: { authorizer: state.authorizer },
              remedy: "Roles do not carry over. Grant them on the authorizer that is in use.",
            },
          ]
        : [],
  },
];
