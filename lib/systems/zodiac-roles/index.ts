import type { Address, Hex } from "viem";
import type { System } from "@/lib/kernel/system";
import { ownershipActions } from "../shared/ownership";
import { modifierActions } from "../shared/zodiac/actions";
import { rolesPowers } from "../shared/zodiac/powers";
import { rolesMembership } from "../shared/zodiac/roles";
import { rolesAbi } from "./abi";
import { importMembers } from "./actions/import-members";
import { importRole } from "./actions/import-role";
import { memberActions } from "./actions/members";
import { permissionActions } from "./actions/permissions";
import { settingActions } from "./actions/settings";
import { createSubRoles } from "./actions/sub-roles";
import { templateActions } from "./actions/templates";
import { rolesChangeChecks, rolesChecks } from "./checks";
import type { FlatCondition } from "./conditions/model";
import { conditionDetails } from "./details";
import { rolesDirections } from "./directions";
import { explainRolesCall, explainRolesRevert } from "./explain";
import { lowAllowances, rolesFacts } from "./facts";
import { rolesModifier } from "./forwarding";
import { keyPhrase } from "./keys";
import { detectRoles, readRoles } from "./read";
import { allowanceBalance } from "./routine";
import { rolesSections } from "./sections";
import type { RolesState } from "./state";

export const zodiacRoles: System<RolesState> = {
  name: "zodiac-roles",
  title: "Zodiac Roles",
  events: rolesAbi,
  abi: rolesAbi,
  detect: detectRoles,
  read: readRoles,
  facts: rolesFacts,
  explain: explainRolesCall,
  runningOut: lowAllowances,
  explainRevert: explainRolesRevert,
  factDetails: (fact, { names }) =>
    fact.kind === "permission" && fact.selector && fact.conditions
      ? conditionDetails(fact.conditions as FlatCondition[], fact.target, fact.selector, names)
      : undefined,
  callDetails(fn, args, names) {
    if (fn.name !== "scopeFunction") return undefined;
    const [, target, selector, conditions] = args as [Hex, Address, Hex, FlatCondition[]];
    return conditionDetails(conditions, target, selector, names);
  },
  rolePath: (role) => ["roles", role],
  directions: rolesDirections,
  routine: allowanceBalance,
  powers: rolesPowers,
  modifier: rolesModifier,
  asModule: () => [],
  actions: [
    ...memberActions,
    importMembers,
    ...templateActions,
    ...permissionActions,
    importRole,
    createSubRoles,
    ...modifierActions<RolesState>(rolesMembership(keyPhrase)),
    ...settingActions,
    ...ownershipActions,
  ],
  sections: rolesSections,
  verifiedSettings: /^(avatar|target|mastercopy|unwrapper:.*)$/,
  checks: rolesChecks,
  changeChecks: rolesChangeChecks,
};
