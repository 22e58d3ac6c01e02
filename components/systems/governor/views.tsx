import { Fragment, type ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { account, quote, say } from "@/lib/model/sentence";
import { governor } from "@/lib/systems/governor";
import { ruleFacts } from "@/lib/systems/governor/facts";
import { appliesTo, type ProposalForm } from "@/lib/systems/governor/proposal-actions";
import { executorOf, type GovernorState } from "@/lib/systems/governor/state";
import { stageWords } from "@/lib/systems/governor/words";
import { factCard } from "../shared/fact-card";
import { waitingCallsPage } from "../shared/waiting-calls";
import { waitingCard } from "../shared/waiting-card";
import type { SystemViews, ViewProps } from "../types";

type Props = ViewProps<GovernorState>;

const PROPOSAL_FORMS: [ProposalForm, string][] = [
  ["cast-vote", "Vote"],
  ["queue-proposal", "Queue"],
  ["execute-proposal", "Execute"],
  ["cancel-proposal", "Cancel"],
];

const RULE_FORMS = {
  "set-proposal-threshold": "Threshold",
  "set-voting-delay": "Delay",
  "set-voting-period": "Period",
  "set-quorum": "Quorum",
};

function rulesCard(props: Props): Promise<ReactNode> {
  const { state } = props;
  const isAvailable = (form: string): boolean | undefined =>
    governor.actions.find(({ id }) => id === form)?.available?.(state);
  return factCard(props, {
    system: "governor",
    title: "Rules of the vote",
    facts: ruleFacts(state).map((fact) => ({ ...fact, contract: state.address, system: "governor" })),
    forms: Object.fromEntries(Object.entries(RULE_FORMS).filter(([form]) => isAvailable(form))),
  });
}

function proposalsCard(props: Props): Promise<ReactNode> {
  const { state, reading } = props;
  const form = formLinks(reading, "governor");
  return waitingCard(props, {
    title: "Open proposals",
    note: "To make one, fill in the forms of the contracts that it should change. The batch page then offers the vote.",
    empty: "No proposal is open.",
    section: "proposals",
    entries: state.proposals.map((proposal) => ({
      id: proposal.id,
      calls: proposal.calls,
      status: <span className="capitalize">{proposal.stage}</span>,
      note: say`${quote(proposal.title)}, by ${account(proposal.proposer)}, ${stageWords(state, proposal)}`,
      forms: PROPOSAL_FORMS.filter(([action]) => appliesTo(action, state, proposal)).map(
        ([action, label]) => (
          <Fragment key={action}>{form(action, label, { proposal: proposal.id })}</Fragment>
        ),
      ),
    })),
  });
}

async function overview(props: Props): Promise<ReactNode> {
  const [rules, proposals] = await Promise.all([rulesCard(props), proposalsCard(props)]);
  return (
    <>
      {rules}
      {proposals}
    </>
  );
}

export const governorViews: SystemViews<GovernorState> = {
  "": overview,
  proposals: ({ state, view, path }) =>
    waitingCallsPage(view, executorOf(state), state.proposals.find(({ id }) => id === path[0])?.calls),
};
