import {
  compoundGovernorAbi,
  governorAbi,
  governorSettersAbi,
  openZeppelinGovernorAbi,
} from "@/contracts-abi/governor";
import { gatekeepers } from "@/lib/kernel/direction";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { approvedCalls } from "./approved-calls";
import { governorChecks } from "./checks";
import { proposalDetails } from "./details";
import { detectGovernor } from "./detect";
import { explainGovernorCall, explainGovernorRevert } from "./explain";
import { governorFacts } from "./facts";
import { proposalActions } from "./proposal-actions";
import { governorHooks } from "./propose";
import { readGovernor } from "./read";
import { settingActions } from "./setting-actions";
import { executorOf, type GovernorState } from "./state";

export const governor: System<GovernorState> = {
  name: "governor",
  title: "Governor",
  abi: [...governorAbi, ...openZeppelinGovernorAbi, ...compoundGovernorAbi, ...governorSettersAbi],
  events: governorAbi,
  detect: detectGovernor,
  read: readGovernor,
  facts: governorFacts,
  factDetails: proposalDetails,
  explain: explainGovernorCall,
  explainRevert: explainGovernorRevert,
  deferred: (state) =>
    state.proposals.map(({ id, calls }) => ({ key: id, sender: executorOf(state), calls })),
  storageWhileForwarding: approvedCalls,
  directions: [gatekeepers(/guardian$/)],
  powers: { reach: reachByPower({ pending: /^pending-admin$/, limited: /-guardian$/ }) },
  governor: governorHooks,
  actions: [...proposalActions, ...settingActions],
  verifiedRules: /^(token|proposalThreshold|votingDelay|votingPeriod|quorum|timelock|executionDelay)$/,
  checks: governorChecks,
};
