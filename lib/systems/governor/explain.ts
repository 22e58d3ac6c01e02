import { type Address, decodeErrorResult, type Hex } from "viem";
import {
  compoundGovernorAbi,
  governorAbi,
  governorSettersAbi,
  openZeppelinGovernorAbi,
} from "@/contracts-abi/governor";
import { explainer } from "@/lib/kernel/explainer";
import { groupDigits, plural } from "@/lib/model/format";
import { account, quote, type Sentence, say } from "@/lib/model/sentence";
import { STAGES } from "./state";
import { proposalName } from "./words";

function proposing([targets]: readonly [readonly Address[], ...unknown[]], at: Address): Sentence {
  return say`Propose ${plural(targets.length, "call")} for a vote in ${account(at)}`;
}

function voting(id: bigint, support: number, at: Address): Sentence {
  const verb = ["Vote against", "Vote for", "Abstain on"][support] ?? `Cast option ${support} on`;
  return say`${verb} proposal ${proposalName(id)} of ${account(at)}`;
}

function byCalls(verb: string): (args: readonly [readonly Address[], ...unknown[]], at: Address) => Sentence {
  return ([targets], at) => say`${verb} a proposal of ${plural(targets.length, "call")} in ${account(at)}`;
}

function byId(verb: string): (args: readonly [bigint], at: Address) => Sentence {
  return ([id], at) => say`${verb} proposal ${proposalName(id)} of ${account(at)}`;
}

function setting(name: string): (args: readonly [bigint | number], at: Address) => Sentence {
  return ([value], at) => say`Set the ${name} of ${account(at)} to ${groupDigits(value)}`;
}

const EXPLAINERS = [
  explainer(governorAbi, {
    castVote: ([id, support], at) => voting(id, support, at),
    castVoteWithReason: ([id, support, reason], at) =>
      say`${voting(id, support, at)}, saying ${quote(reason)}`,
  }),
  explainer(openZeppelinGovernorAbi, {
    propose: proposing,
    queue: byCalls("Queue"),
    execute: byCalls("Execute"),
    cancel: byCalls("Cancel"),
    relay: (_, at) => say`Have ${account(at)} itself make a call`,
    updateTimelock: ([timelock], at) => say`Make ${account(timelock)} the timelock of ${account(at)}`,
    setProposalGuardian: ([guardian], at) =>
      say`Let ${account(guardian)} cancel any proposal of ${account(at)}`,
  }),
  explainer(compoundGovernorAbi, {
    propose: proposing,
    queue: byId("Queue"),
    execute: byId("Execute"),
    cancel: byId("Cancel"),
    castVote: ([id, support], at) => voting(id, Number(support), at),
  }),
  explainer(governorSettersAbi, {
    setVotingDelay: setting("voting delay"),
    _setVotingDelay: setting("voting delay"),
    setVotingPeriod: setting("voting period"),
    _setVotingPeriod: setting("voting period"),
    setProposalThreshold: setting("proposal threshold"),
    _setProposalThreshold: setting("proposal threshold"),
    updateQuorumNumerator: setting("quorum's numerator"),
  }),
];

export function explainGovernorCall(governor: Address, data: Hex): Sentence | undefined {
  return EXPLAINERS.map((explain) => explain(governor, data)).find(Boolean);
}

export function explainGovernorRevert(data: Hex): Sentence | undefined {
  const { errorName, args } = decodeErrorResult({ abi: openZeppelinGovernorAbi, data });
  switch (errorName) {
    case "GovernorInsufficientProposerVotes":
      return say`${account(args[0])} has ${groupDigits(args[1])} votes, and proposing takes ${groupDigits(args[2])}, in the token's smallest unit`;
    case "GovernorUnexpectedProposalState":
      return say`proposal ${proposalName(args[0])} is ${STAGES[args[1]] ?? "at another stage"}`;
    case "GovernorOnlyExecutor":
      return say`only a proposal that has passed can do this, and ${account(args[0])} does not execute those`;
    case "GovernorAlreadyCastVote":
      return say`${account(args[0])} has already voted`;
    default:
      return undefined;
  }
}
