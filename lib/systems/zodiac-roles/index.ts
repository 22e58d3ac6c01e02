import { rolesAbi } from "@/contracts-abi/zodiac-roles";
import { ownershipActions } from "../shared/ownership";
import type { System } from "../system";
import { memberActions } from "./actions/members";
import { permissionActions } from "./actions/permissions";
import { createSubRoles } from "./actions/sub-roles";
import { rolesChecks } from "./checks";
import { explainRolesCall, explainRolesRevert } from "./explain";
import { rolesFacts } from "./facts";
import { detectRoles, readRoles } from "./read";
import type { RolesState } from "./state";

export const zodiacRoles: System<RolesState> = {
  name: "zodiac-roles",
  title: "Zodiac Roles",
  abi: rolesAbi,
  detect: detectRoles,
  read: readRoles,
  facts: rolesFacts,
  explain: explainRolesCall,
  explainRevert: explainRolesRevert,
  actions: [...memberActions, ...permissionActions, createSubRoles, ...ownershipActions],
  checks: rolesChecks,
};
