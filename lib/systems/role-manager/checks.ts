import type { Check } from "@/lib/kernel/system";
import { plural } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { governorsOf, type RoleManagerState, thresholdText } from "./state";

const tooFewGovernors: Check<RoleManagerState> = {
  code: "too-few-governors",
  title: "Too few governors to pass a vote",
  needsFullHistory: true,
  run(state) {
    const count = governorsOf(state).length;
    const threshold = state.voting?.threshold ?? { least: 1, most: 1 };
    if (count >= threshold.least) return [];
    return [
      {
        severity: "critical",
        text: say`${account(state.address)} has ${plural(count, "governor")}, and a change of governors takes ${thresholdText(threshold)}. None can ever be added or removed again.`,
        evidence: { governors: count, ...threshold },
        subject: {},
        remedy: "Add a governor before removing one. Afterwards only a new deployment helps.",
      },
    ];
  },
};

const lockOutPending: Check<RoleManagerState> = {
  code: "lock-out-pending",
  title: "An open vote that would leave too few governors",
  needsFullHistory: true,
  applies: ({ voting }) => voting !== null,
  run(state) {
    const left = governorsOf(state).length - 1;
    const threshold = state.voting?.threshold;
    if (!threshold || left >= threshold.most || left + 1 < threshold.least) return [];
    return (state.voting?.requests ?? [])
      .filter(({ removes }) => removes)
      .map(({ candidate }) => ({
        severity: "high",
        text: say`Removing ${account(candidate)} would leave ${plural(left, "governor")}, and a vote takes ${thresholdText(threshold)}. Governors ${left < threshold.least ? "could" : "might"} then never change again.`,
        evidence: { candidate },
        remedy: "Withdraw the votes, or add another governor first.",
      }));
  },
};

const staleVote: Check<RoleManagerState> = {
  code: "former-governor-vote",
  title: "A removed governor's vote still counts",
  applies: ({ voting }) => voting !== null,
  needsFullHistory: true,
  run: (state) =>
    (state.voting?.requests ?? []).flatMap(({ candidate, removes, voters }) =>
      voters
        .filter((voter) => !governorsOf(state).includes(voter))
        .map((voter) => ({
          severity: "medium",
          text: say`${account(voter)} is no longer a governor, but its vote to ${removes ? "remove" : "add"} ${account(candidate)} still counts.`,
          evidence: { voter, candidate },
          remedy: "Have a governor withdraw its votes before it is removed. Afterwards nobody can.",
        })),
    ),
};

export const roleManagerChecks: Check<RoleManagerState>[] = [tooFewGovernors, lockOutPending, staleVote];
