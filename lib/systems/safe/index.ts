import { safeAbi } from "@/contracts-abi/safe";
import { gatekeepers, hurdle } from "@/lib/kernel/direction";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { safeActions } from "./actions";
import { safeChangeChecks, safeChecks } from "./checks";
import { explainSafeCall, explainSafeRevert } from "./explain";
import { safeFacts } from "./facts";
import { detectSafe, readSafe, type SafeState } from "./read";
import { safeSections } from "./sections";

export type { SafeState };

export const safe: System<SafeState> = {
  name: "safe",
  title: "Safe",
  abi: safeAbi,
  detect: detectSafe,
  read: async (view, address) => ({ state: await readSafe(view, address), gaps: [] }),
  facts: safeFacts,
  explain: explainSafeCall,
  explainRevert: explainSafeRevert,
  directions: [gatekeepers(/^(guard|module-guard|fallback-handler)$/), hurdle("threshold")],
  powers: { reach: reachByPower({ signer: /^owner$/, limited: /^(guard|module-guard|fallback-handler)$/ }) },
  multisig: ({ address, version, owners, threshold, nonce, modules }) => ({
    address,
    version,
    owners,
    threshold,
    nonce,
    modules,
  }),
  actions: safeActions,
  sections: safeSections,
  verifiedSettings: /^singleton$/,
  checks: safeChecks,
  changeChecks: safeChangeChecks,
};
