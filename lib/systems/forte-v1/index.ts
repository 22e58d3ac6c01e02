import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { gatekeepers } from "@/lib/kernel/direction";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { forteV1Abi } from "./abi";
import { accountActions } from "./actions/accounts";
import { bindActions } from "./actions/bind";
import { createActions } from "./actions/create";
import { feeActions } from "./actions/fees";
import { onlyOn } from "./actions/parts";
import { appMembers, roleActions } from "./actions/roles";
import { moveHandler, wiringActions } from "./actions/wiring";
import { forteV1Checks, predictedBinding } from "./checks";
import { at, detectForteV1, kindOf, managersOfProvider } from "./detect";
import { explainForteV1 } from "./explain";
import { forteV1Facts } from "./facts";
import { feeSection } from "./fee-section";
import { readApp } from "./read-app";
import { readHandler } from "./read-handler";
import { readRules } from "./read-rules";
import { roleId } from "./roles";
import type { ForteV1State } from "./state";

async function read(view: ChainView, address: Address): Promise<{ state: ForteV1State; gaps: Gap[] }> {
  const kind = await kindOf(view, address);
  if (kind === "app") return readApp(view, address);
  if (kind === "handler") return readHandler(view, address);
  if (kind === "processor") {
    const { rules, gaps } = await readRules(view, address);
    return { state: { kind, address, rules }, gaps };
  }
  const builtFor = await at(view, address).get("dataModuleAppManagerAddress");
  return { state: { kind: "provider", address, builtFor }, gaps: [] };
}

export const forteV1: System<ForteV1State> = {
  name: "forte-v1",
  title: "Forte v1",
  events: forteV1Abi,
  abi: forteV1Abi,
  detect: detectForteV1,
  read,
  affectedBy: managersOfProvider,
  stores: (state) => (state.kind === "app" ? state.providers.map(({ address }) => address) : []),
  facts: forteV1Facts,
  explain: explainForteV1,
  directions: [gatekeepers(/^app-manager$/)],
  powers: {
    reach: reachByPower({ pending: /^pending-/ }),
    adminRoles: () => [roleId("SUPER_ADMIN_ROLE"), roleId("APP_ADMIN_ROLE")],
  },
  actions: [
    ...onlyOn("app", [...roleActions, ...accountActions, ...wiringActions]),
    ...onlyOn("handler", [...createActions, ...bindActions, ...feeActions, moveHandler]),
  ],
  sections: [appMembers, feeSection],
  verifiedRules: /^(processor|provider:.*)$/,
  checks: forteV1Checks,
  changeChecks: [predictedBinding],
};
