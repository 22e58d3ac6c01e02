import { account, say } from "@/lib/model/sentence";
import { noOwnerCheck } from "../shared/ownership";
import type { Check } from "../system";
import { MASTERCOPY_VERSIONS, ROLES_2_1_0 } from "./addresses";
import type { RolesState } from "./state";

const faultyMastercopy: Check<RolesState> = {
  code: "faulty-mastercopy",
  title: "Faulty mastercopy",
  run: ({ address, mastercopy }) =>
    mastercopy === ROLES_2_1_0
      ? [
          {
            severity: "high",
            text: say`${account(address)} runs Roles 2.1.0, which its makers have marked faulty for a flaw in its signature checking.`,
            evidence: { mastercopy },
            remedy: "Move the roles to a new modifier on the patched 2.1.1 mastercopy.",
          },
        ]
      : [],
};

const unknownMastercopy: Check<RolesState> = {
  code: "unknown-mastercopy",
  title: "Unrecognised build",
  run: ({ address, mastercopy }) =>
    mastercopy && MASTERCOPY_VERSIONS[mastercopy]
      ? []
      : [
          {
            severity: "medium",
            text: say`${account(address)} answers like Roles v2, but is not a clone of a known mastercopy. It is read as if it were 2.1.`,
            evidence: { mastercopy },
            remedy: "Check its source: other code may allow calls that its events do not show.",
          },
        ],
};

export const rolesChecks: Check<RolesState>[] = [noOwnerCheck, faultyMastercopy, unknownMastercopy];
