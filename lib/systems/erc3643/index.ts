import { agentEvents, claimEvents, erc3643Abi, freezeEvents, investorEvents } from "@/contracts-abi/erc3643";
import { gatekeepers } from "@/lib/kernel/direction";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { identityActions } from "./actions/identity";
import { investorActions } from "./actions/investors";
import { ruleActions } from "./actions/rules";
import { agentSection, suiteActions } from "./actions/suite";
import { tokenActions } from "./actions/token";
import { erc3643Checks, investorsUnverified, verificationReach } from "./checks";
import { affectedRegistries, detectPart } from "./detect";
import { explainErc3643Call } from "./explain";
import { erc3643Facts } from "./facts";
import { readErc3643 } from "./read";
import { type Erc3643State, PART_TITLES } from "./state";

export const erc3643: System<Erc3643State> = {
  name: "erc3643",
  title: "ERC-3643",
  events: [...agentEvents, ...claimEvents, ...freezeEvents, ...investorEvents],
  abi: erc3643Abi,
  async detect(view, address) {
    const part = await detectPart(view, address);
    return part && { version: PART_TITLES[part] };
  },
  read: readErc3643,
  affectedBy: affectedRegistries,
  stores: ({ part, storage }) => (part === "registry" && storage ? [storage.address] : []),
  facts: erc3643Facts,
  explain: explainErc3643Call,
  directions: [gatekeepers(/^compliance-module$/)],
  powers: { reach: reachByPower({ limited: /^compliance-module$/ }) },
  actions: [...investorActions, ...tokenActions, ...ruleActions, ...suiteActions, ...identityActions],
  sections: [agentSection],
  verifiedRules: /^(compliance|registry|storage|issuers|topics)$/,
  checks: erc3643Checks,
  changeChecks: [investorsUnverified, verificationReach],
};
