import { accessManagerAbi } from "@/contracts-abi/access-manager";
import type { System } from "@/lib/kernel/system";
import { memberActions } from "./actions/members";
import { operationActions } from "./actions/operations";
import { roleActions } from "./actions/roles";
import { targetActions } from "./actions/targets";
import { managerChecks } from "./checks";
import { directionOfFunctionRole } from "./direction";
import { executionMarker } from "./execution-marker";
import { managerFacts } from "./facts";
import { managerForwarding } from "./forwarding";
import { managerMemberSection } from "./member-section";
import { adminRolesOf, executionDelayOf } from "./powers";
import { detectManager, readManager } from "./read";
import type { ManagerState } from "./state";
import { explainManagerCall, explainManagerRevert } from "./words";

// What the system of managed contracts builds on.
export { memberFact } from "./facts";
export { executionDelayOf, isTakeover } from "./powers";
export { readAuthority } from "./read";
export { ADMIN_ROLE, PUBLIC_ROLE, type Role, type Target } from "./state";
export { memberNote, roleWords } from "./words";

export const accessManager: System<ManagerState> = {
  name: "access-manager",
  title: "AccessManager",
  abi: accessManagerAbi,
  events: accessManagerAbi,
  detect: detectManager,
  read: readManager,
  async affectedBy(view, address, touched) {
    if (!touched.has(address) || !(await detectManager(view, address))) return [];
    const { state } = await readManager(view, address);
    return state.targets.filter(({ isManaged }) => isManaged).map((target) => target.address);
  },
  facts: managerFacts,
  explain: explainManagerCall,
  explainRevert: explainManagerRevert,
  deferred: ({ address, operations }) =>
    operations.map(({ id, call, readyAt }) => ({ key: id, sender: address, calls: [call], readyAt })),
  storageWhileForwarding: executionMarker,
  directions: [directionOfFunctionRole],
  powers: { adminRoles: adminRolesOf, delay: executionDelayOf },
  timelock: managerForwarding,
  actions: [...memberActions, ...roleActions, ...targetActions, ...operationActions],
  sections: [managerMemberSection],
  verifiedSettings: /^(roleAdmin|roleGuardian|closed):/,
  verifiedRules: /^(grantDelay|adminDelay):/,
  checks: managerChecks,
};
