import { gatekeepers } from "@/lib/kernel/direction";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { polymathAbi } from "./abi";
import { delegateActions } from "./actions/delegates";
import { kycActions } from "./actions/kyc";
import { ruleActions } from "./actions/rules";
import { signedActions } from "./actions/signed";
import { expiringKyc, kycLost, polymathChecks } from "./checks";
import { affectedModules, detectPart } from "./detect";
import { explainPolymathCall } from "./explain";
import { polymathFacts } from "./facts";
import { polymathMemberSection } from "./member-section";
import { readPolymath } from "./read";
import { PART_TITLES, type PolymathState } from "./state";

export const polymathGtm: System<PolymathState> = {
  name: "polymath-gtm",
  title: "Polymath",
  events: polymathAbi,
  abi: polymathAbi,
  async detect(view, address) {
    const part = await detectPart(view, address);
    return part && { version: `${PART_TITLES[part]} 3.x` };
  },
  read: readPolymath,
  affectedBy: affectedModules,
  stores: ({ gtm }) => (gtm?.dataStore ? [gtm.dataStore] : []),
  facts: polymathFacts,
  explain: explainPolymathCall,
  runningOut: expiringKyc,
  directions: [gatekeepers(/-module$/)],
  powers: { reach: reachByPower({ limited: /-module$/ }) },
  actions: [...kycActions, ...signedActions, ...ruleActions, ...delegateActions],
  sections: [polymathMemberSection],
  verifiedRules: /^(issuance-address|requirements\/.*)$/,
  checks: polymathChecks,
  changeChecks: [kycLost],
};
