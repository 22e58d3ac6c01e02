import type { Check } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import { account, say } from "@/lib/model/sentence";
import type { CompoundTimelockState } from "./read";

const noAdmin: Check<CompoundTimelockState> = {
  code: "no-admin",
  title: "No admin left",
  run: ({ address, admin, pendingAdmin }) =>
    isBurnAddress(admin) && isBurnAddress(pendingAdmin)
      ? [
          {
            severity: "high",
            text: say`${account(address)} has no admin, so it can never make another call.`,
            evidence: { admin },
            remedy: "Treat whatever it owns or holds as frozen.",
          },
        ]
      : [],
};

const noDelay: Check<CompoundTimelockState> = {
  code: "no-delay",
  title: "A timelock without a delay",
  run: ({ address, delay }) =>
    delay === "0"
      ? [
          {
            severity: "medium",
            text: say`${account(address)} has no delay, so a transaction can be queued and executed at once.`,
            evidence: { delay },
            remedy: "Set a delay long enough for others to react.",
            fix: { system: "compound-timelock", action: "set-delay", values: {} },
          },
        ]
      : [],
};

export const compoundChecks: Check<CompoundTimelockState>[] = [noAdmin, noDelay];
