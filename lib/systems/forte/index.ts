import { reachByPower } from "@/lib/kernel/powers";
import { usageSettings } from "@/lib/kernel/routine";
import type { System } from "@/lib/kernel/system";
import { forteAbi } from "./abi";
import { forteActions } from "./actions";
import { forteChangeChecks, forteChecks } from "./checks";
import { predictedIdsCheck } from "./checks/queue";
import { explainForteCall, explainForteRevert, forteSystemAbi } from "./explain";
import { forteFacts } from "./facts";
import { readForte } from "./read";
import { detectForte } from "./read/detect";
import { forteSections } from "./sections";
import type { AnyForteState } from "./state";

export const forte: System<AnyForteState> = {
  name: "forte",
  title: "Forte Rules Engine",
  events: forteAbi,
  abi: forteSystemAbi,
  detect: detectForte,
  read: readForte,
  facts: forteFacts,
  routine: usageSettings(/:tracker:\d+:value(:|$)/),
  explain: explainForteCall,
  explainRevert: explainForteRevert,
  powers: { reach: reachByPower({ pending: /^pending-/ }) },
  actions: forteActions,
  sections: forteSections,
  checks: forteChecks,
  changeChecks: forteChangeChecks,
  queueCheck: predictedIdsCheck,
};
