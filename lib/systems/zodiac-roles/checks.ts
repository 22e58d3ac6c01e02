import { noOwnerCheck } from "../shared/ownership";
import { faultyMastercopyCheck, unknownMastercopyCheck } from "../shared/zodiac/modifier";
import type { Check } from "../system";
import { MASTERCOPY_VERSIONS, ROLES_2_1_0 } from "./addresses";
import type { RolesState } from "./state";

export const rolesChecks: Check<RolesState>[] = [
  noOwnerCheck,
  faultyMastercopyCheck(
    ROLES_2_1_0,
    "Roles 2.1.0",
    "Move the roles to a new modifier on the patched 2.1.1 mastercopy.",
  ),
  unknownMastercopyCheck(MASTERCOPY_VERSIONS, "Roles v2", "2.1"),
];
