import { safeAbi } from "@/contracts-abi/safe";
import type { System } from "../system";
import { safeActions } from "./actions";
import { explainSafeCall, explainSafeRevert } from "./explain";
import { safeFacts } from "./facts";
import { detectSafe, readSafe, type SafeState } from "./read";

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
  actions: safeActions,
  checks: [],
};
