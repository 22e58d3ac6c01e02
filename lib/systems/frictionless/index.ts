import { usageSettings } from "@/lib/kernel/routine";
import type { System } from "@/lib/kernel/system";
import { feeEvents, frictionlessAbi } from "./abi";
import { attestationActions } from "./actions/attestations";
import { cashActions } from "./actions/cash";
import { complianceActions } from "./actions/compliance";
import { factoryActions } from "./actions/factories";
import { feeActions } from "./actions/fees";
import { offerActions } from "./actions/offers";
import { participantActions } from "./actions/participants";
import { treasuryActions } from "./actions/treasury";
import { frictionlessChecks, reportOutOfSequence } from "./checks";
import { explainFrictionlessCall, explainFrictionlessRevert } from "./explain";
import { frictionlessFacts } from "./facts";
import { readFrictionless } from "./read";
import { affectedPermissions, detectPart } from "./read/detect";
import { frictionlessSections } from "./sections";
import { type FrictionlessState, PART_TITLES } from "./state";

export const frictionless: System<FrictionlessState> = {
  name: "frictionless",
  title: "Frictionless",
  events: [...frictionlessAbi, ...feeEvents],
  abi: frictionlessAbi,
  async detect(view, address) {
    const part = await detectPart(view, address);
    return part && { version: PART_TITLES[part] };
  },
  read: readFrictionless,
  affectedBy: affectedPermissions,
  facts: frictionlessFacts,
  routine: usageSettings(/^offer:/),
  explain: explainFrictionlessCall,
  explainRevert: explainFrictionlessRevert,
  actions: [
    ...participantActions,
    ...feeActions,
    ...attestationActions,
    ...offerActions,
    ...cashActions,
    ...treasuryActions,
    ...complianceActions,
    ...factoryActions,
  ],
  sections: frictionlessSections,
  checks: frictionlessChecks,
  changeChecks: [reportOutOfSequence],
};
