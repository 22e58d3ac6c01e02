import type { ChangeCheck, Check } from "@/lib/kernel/system";
import { plural } from "@/lib/model/format";
import { account, listOf, say } from "@/lib/model/sentence";
import type { SafeState } from "./read";

const singleSignature: Check<SafeState> = {
  code: "threshold-of-one",
  title: "Several owners, each of whom can act alone",
  run: ({ address, owners, threshold }) =>
    threshold === 1 && owners.length > 1
      ? [
          {
            severity: "medium",
            text: say`Any one of the ${owners.length} owners of ${account(address)} can act alone, so one stolen key is enough to empty it.`,
            evidence: { threshold },
            remedy: "Raise the threshold.",
          },
        ]
      : [],
};

export const safeChecks: Check<SafeState>[] = [singleSignature];

const newOwners: ChangeCheck<SafeState> = {
  code: "new-owners",
  run(before, { address, owners, threshold }) {
    const added = owners.filter((owner) => !before.owners.includes(owner));
    if (added.length === 0) return [];
    const who = listOf(added.map(account));
    const controlAlone = added.length >= threshold;
    const alone = added.length === 1 ? "One new key alone controls" : "The new owners alone control";
    return [
      {
        severity: controlAlone ? "high" : "medium",
        text: controlAlone
          ? say`${alone} ${account(address)}: ${who}. A transaction needs only ${plural(threshold, "signature")}.`
          : say`${who} can sign for ${account(address)} afterwards.`,
        evidence: { added, controlAlone },
        remedy: "Confirm each new address with its holder, through another channel.",
      },
    ];
  },
};

const lowerThreshold: ChangeCheck<SafeState> = {
  code: "threshold-lowered",
  run: (before, { address, threshold }) =>
    threshold < before.threshold
      ? [
          {
            severity: threshold === 1 ? "high" : "medium",
            text: say`A transaction of ${account(address)} needs only ${plural(threshold, "signature")} afterwards, instead of ${before.threshold}.`,
            evidence: { before: before.threshold, after: threshold },
            remedy: "Be sure that so few owners should be able to move everything.",
          },
        ]
      : [],
};

const guardRemoved: ChangeCheck<SafeState> = {
  code: "guard-removed",
  run: (before, after) =>
    (["guard", "moduleGuard"] as const).flatMap((field) => {
      const guard = before[field];
      if (!guard || guard === after[field]) return [];
      const checked = field === "guard" ? "transactions" : "modules";
      return [
        {
          severity: "high" as const,
          text: say`The guard ${account(guard)} no longer checks the ${checked} of ${account(after.address)}.`,
          evidence: { [field]: guard },
          remedy: "Be sure that whatever the guard prevents is meant to be allowed.",
        },
      ];
    }),
};

const singletonReplaced: ChangeCheck<SafeState> = {
  code: "singleton-replaced",
  run: (before, { address, singleton }) =>
    singleton && singleton !== before.singleton
      ? [
          {
            severity: "high",
            text: say`The code of ${account(address)} is replaced with that of ${account(singleton)}. The new code decides who can act for the Safe, whatever its getters say.`,
            evidence: { singleton },
            remedy: "Sign only if that address is a release of Safe's own.",
          },
        ]
      : [],
};

export const safeChangeChecks: ChangeCheck<SafeState>[] = [
  newOwners,
  lowerThreshold,
  guardRemoved,
  singletonReplaced,
];
