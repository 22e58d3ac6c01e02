import type { Check } from "@/lib/kernel/system";
import { account, say } from "@/lib/model/sentence";
import type { GovernorState } from "./state";

const noQuorum: Check<GovernorState> = {
  code: "no-quorum",
  title: "A governor without a quorum",
  run: ({ address, quorum, quorumFraction }) =>
    (quorumFraction?.numerator ?? quorum) === "0"
      ? [
          {
            severity: "high",
            text: say`${account(address)} has no quorum, so a single vote passes a proposal that nobody opposes.`,
            evidence: { quorum: "0" },
            remedy: "Set a quorum that an attacker cannot cheaply buy.",
          },
        ]
      : [],
};

const unwiredTimelock: Check<GovernorState> = {
  code: "timelock-unwired",
  title: "A timelock that refuses its governor",
  run: ({ address, timelock }) =>
    timelock?.obeys === false
      ? [
          {
            severity: "high",
            text: say`${account(timelock.address)} does not accept calls from ${account(address)}, so no proposal can be executed.`,
            evidence: { timelock: timelock.address },
            remedy: "Unless the governor is retired, make it a proposer or the admin of its timelock.",
          },
        ]
      : [],
};

const noTimelock: Check<GovernorState> = {
  code: "no-timelock",
  title: "A governor without a timelock",
  run: ({ address, timelock, executionDelay }) =>
    !timelock && executionDelay === "0"
      ? [
          {
            severity: "low",
            text: say`${account(address)} can execute a proposal as soon as its vote ends.`,
            evidence: { timelock: null },
            remedy: "Use a timelock, so that those who object have time to leave.",
          },
        ]
      : [],
};

export const governorChecks: Check<GovernorState>[] = [noQuorum, unwiredTimelock, noTimelock];
