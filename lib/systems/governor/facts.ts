import { type Statement, setting } from "@/lib/model/fact";
import { account, quote, say } from "@/lib/model/sentence";
import type { GovernorState, Officer } from "./state";
import { executionWords, periodWords, proposalName, quorumWords, stageWords, thresholdWords } from "./words";

const DUTIES: Record<Officer["power"], string> = {
  admin: "is the admin, which can change the governor's rules and code",
  "pending-admin": "may accept the admin's powers",
  guardian: "is the guardian, which can cancel any proposal and hand the timelock over",
  "proposal-guardian": "may cancel any proposal",
  "whitelist-guardian": "may let accounts propose without votes",
};

// The supply, the timelock's delay and a proposal's stage change without the governor, so they are only in the text.

export function ruleFacts(state: GovernorState): Statement[] {
  const { token, votingDelay, votingPeriod, timelock } = state;
  return [
    ...(token ? [setting("token", token, say`Votes are counted by ${account(token)}`)] : []),
    setting("proposalThreshold", state.proposalThreshold, say`Proposing takes ${thresholdWords(state)}`),
    setting(
      "votingDelay",
      votingDelay,
      say`Voting starts ${periodWords(state, votingDelay)} after a proposal`,
    ),
    setting("votingPeriod", votingPeriod, say`Voting lasts ${periodWords(state, votingPeriod)}`),
    setting("quorum", state.quorumFraction ?? state.quorum, say`The quorum is ${quorumWords(state)}`),
    setting(
      timelock ? "timelock" : "executionDelay",
      timelock?.address ?? state.executionDelay,
      say`A proposal that passes is executed ${executionWords(state)}`,
    ),
    ...state.officers.map(
      (officer): Statement => ({
        kind: "control",
        ...officer,
        text: say`${account(officer.account)} ${DUTIES[officer.power]}`,
      }),
    ),
  ];
}

export function governorFacts(state: GovernorState): Statement[] {
  const proposals = state.proposals.map((proposal) => {
    const { id, proposer, calls, title } = proposal;
    const text = say`Proposal ${proposalName(id)}, ${quote(title)}, ${stageWords(state, proposal)}`;
    return setting(`proposal:${id}`, { proposer, calls }, text);
  });
  return [...ruleFacts(state), ...proposals];
}
