import type { Address } from "viem";
import { usageSettings } from "@/lib/kernel/routine";
import type { System } from "@/lib/kernel/system";
import { account, say } from "@/lib/model/sentence";
import { allowanceAbi } from "./abi";
import { allowanceActions } from "./actions";
import { largeLimit } from "./checks";
import { directionOfSpendingLimit } from "./direction";
import { allowanceFacts, lowLimits } from "./facts";
import { detectAllowances, readAllowances } from "./read";
import { limitSection } from "./section";
import { type AllowanceState, PUBLISHED_MODULES } from "./state";
import { explainAllowanceCall } from "./words";

export const safeAllowance: System<AllowanceState> = {
  name: "safe-allowance",
  title: "Spending limits",
  abi: allowanceAbi,
  detect: detectAllowances,
  read: readAllowances,
  facts: allowanceFacts,
  explain: explainAllowanceCall,
  runningOut: lowLimits,
  directions: [directionOfSpendingLimit],
  routine: usageSettings(/^spent:/),
  powers: {
    holder: (fact) => (fact.kind === "permission" ? (fact.account as Address) : undefined),
    actsOnlyForOthers: ({ address }) => PUBLISHED_MODULES.includes(address),
  },
  // Any contract can answer as the module does, and then ignore the limits that it reports.
  asModule: (module) =>
    PUBLISHED_MODULES.includes(module)
      ? []
      : [
          {
            code: "unknown-module",
            severity: "high",
            text: say`${account(module)} answers as Safe's Allowance module, but is not at an address that Safe has published. If its code differs, it can do anything with the Safe.`,
            remedy: "Compare its code with Safe's, or move the limits to a published module.",
          },
        ],
  actions: allowanceActions,
  sections: [limitSection],
  checks: [largeLimit],
};
