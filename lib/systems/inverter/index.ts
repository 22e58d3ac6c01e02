import { zeroHash } from "viem";
import { gatekeepers } from "@/lib/kernel/direction";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { inverterAbi, inverterGatingEvents, inverterModuleEvents } from "./abi";
import { byNameActions } from "./actions/by-name";
import { inverterMembers, memberActions } from "./actions/members";
import { settingActions } from "./actions/settings";
import { inverterChecks } from "./checks";
import { affectedAuthorizer, detectInverter } from "./detect";
import { explainInverterCall, explainInverterRevert } from "./explain";
import { inverterFacts } from "./facts";
import { readInverter } from "./read";
import type { InverterState } from "./state";
import { thresholdSection } from "./threshold-section";

export const inverter: System<InverterState> = {
  name: "inverter",
  title: "Inverter",
  events: [...inverterGatingEvents, ...inverterModuleEvents],
  abi: inverterAbi,
  detect: detectInverter,
  read: readInverter,
  affectedBy: affectedAuthorizer,
  facts: inverterFacts,
  explain: explainInverterCall,
  explainRevert: explainInverterRevert,
  directions: [gatekeepers(/^authorizer$/)],
  powers: {
    reach: reachByPower({ limited: /^workflow-module$/ }),
    adminRoles: ({ roles }) => [zeroHash, ...roles.map(({ admin }) => admin)],
  },
  actions: [...memberActions, ...byNameActions, ...settingActions],
  sections: [inverterMembers, thresholdSection],
  verifiedSettings: /^(roleAdmin|tokenGated):/,
  checks: inverterChecks,
};
