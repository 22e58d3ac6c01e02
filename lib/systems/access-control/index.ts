import { accessControlAbi } from "@/contracts-abi/access-control";
import type { PowerHooks } from "@/lib/kernel/powers";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { accessControlActions, accessControlMembers } from "./actions";
import { noAdminCheck } from "./checks";
import { explainAccessControlCall, explainAccessControlRevert } from "./explain";
import { accessControlFacts } from "./facts";
import { detectAccessControl, readAccessControl } from "./read";
import { type AccessControlState, DEFAULT_ADMIN_ROLE } from "./state";

// What the systems that build on AccessControl may use.
export { accessControlActions, parseRoleId } from "./actions";
export { noAdminCheck } from "./checks";
export { explainAccessControlCall, explainAccessControlRevert } from "./explain";
export { accessControlFacts } from "./facts";
export { readAccessControl, replay } from "./read";
export { type AccessControlState, type AccessRole, DEFAULT_ADMIN_ROLE, findRole } from "./state";

export const accessControlPowers = {
  reach: reachByPower({ pending: /^pending-default-admin$/ }),
  adminRoles: ({ roles }: AccessControlState): string[] => [
    DEFAULT_ADMIN_ROLE,
    ...roles.map(({ admin }) => admin),
  ],
} satisfies PowerHooks<AccessControlState>;

export const accessControl: System<AccessControlState> = {
  name: "access-control",
  title: "AccessControl",
  isGeneric: true,
  events: accessControlAbi,
  abi: accessControlAbi,
  detect: detectAccessControl,
  read: readAccessControl,
  facts: accessControlFacts,
  explain: explainAccessControlCall,
  explainRevert: explainAccessControlRevert,
  rolePath: (role) => ["members", role],
  powers: accessControlPowers,
  actions: accessControlActions,
  sections: [accessControlMembers],
  verifiedSettings: /^(roleAdmin:.*|defaultAdminDelay)$/,
  checks: [noAdminCheck],
};
