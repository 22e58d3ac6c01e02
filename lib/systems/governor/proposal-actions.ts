import { compoundGovernorAbi, governorAbi, openZeppelinGovernorAbi } from "@/contracts-abi/governor";
import { columnsOf } from "@/lib/abi/call-columns";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, type Field } from "@/lib/kernel/action";
import { choiceField, itemField } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { quote, say } from "@/lib/model/sentence";
import { type GovernorState, officerOf, type Proposal } from "./state";
import { proposalName } from "./words";

const action = actionsFor<GovernorState>();
const ANYONE: Authority = { accounts: [], who: say`anyone`, anyone: true };
/** In the order of the contracts' numbers for them. */
const VOTES = ["against", "for", "abstain"] as const;

/** Who may cancel beyond this differs between versions, and depends on the proposer's votes. */
function cancellersOf(state: GovernorState, { proposer, stage }: Proposal): Authority {
  const guardians = [...officerOf(state, "proposal-guardian"), ...officerOf(state, "guardian")];
  const isOwn = state.dialect === "bravo" || (state.dialect === "openzeppelin" && stage === "pending");
  return {
    accounts: [...new Set([...guardians, ...(isOwn ? [proposer] : [])])],
    who: say`${isOwn ? "the proposer or " : ""}a guardian`,
  };
}

function needsQueuing({ timelock, executionDelay }: GovernorState): boolean {
  return timelock !== null || executionDelay !== "0";
}

const APPLIES = {
  "cast-vote": (_, { stage }) => stage === "active",
  "queue-proposal": (state, { stage }) => stage === "succeeded" && needsQueuing(state),
  "execute-proposal": (state, { stage }) => stage === (needsQueuing(state) ? "queued" : "succeeded"),
  "cancel-proposal": (state, proposal) => cancellersOf(state, proposal).accounts.length > 0,
} satisfies Record<string, (state: GovernorState, proposal: Proposal) => boolean>;

export type ProposalForm = keyof typeof APPLIES;

export function appliesTo(form: ProposalForm, state: GovernorState, proposal: Proposal): boolean {
  return APPLIES[form](state, proposal);
}

function proposalField(form: ProposalForm, state: GovernorState): Field<Proposal> {
  const open = state.proposals.filter((proposal) => appliesTo(form, state, proposal));
  return itemField("Proposal", open, ({ id, title }) => say`${proposalName(id)}: ${quote(title)}`);
}

function onProposal(
  id: ProposalForm,
): Pick<Action<GovernorState, { proposal: Proposal }>, "id" | "group" | "available" | "fields"> {
  return {
    id,
    group: "Proposals",
    available: (state) => state.proposals.some((proposal) => appliesTo(id, state, proposal)),
    fields: (state) => ({ proposal: proposalField(id, state) }),
  };
}

function stepCall(
  { address, dialect }: GovernorState,
  step: "queue" | "execute" | "cancel",
  proposal: Proposal,
): Call {
  return dialect === "openzeppelin"
    ? writerFor(openZeppelinGovernorAbi)(address, step, [
        ...columnsOf(proposal.calls),
        proposal.descriptionHash,
      ])
    : writerFor(compoundGovernorAbi)(address, step, [BigInt(proposal.id)]);
}

export const proposalActions: Action<GovernorState>[] = [
  action({
    ...onProposal("cast-vote"),
    title: "Vote",
    summary: "Cast the votes that the sender had when voting started.",
    fields: (state) => ({
      proposal: proposalField("cast-vote", state),
      vote: choiceField(
        "Vote",
        VOTES.slice(0, state.dialect === "alpha" ? 2 : 3).map((value) => ({ value, label: [value] })),
      ),
    }),
    authority: () => ANYONE,
    plan: ({ address, dialect }, { proposal: { id }, vote }) => ({
      calls: [
        dialect === "alpha"
          ? writerFor(compoundGovernorAbi)(address, "castVote", [BigInt(id), vote === "for"])
          : writerFor(governorAbi)(address, "castVote", [BigInt(id), VOTES.indexOf(vote)]),
      ],
    }),
  }),
  action({
    ...onProposal("queue-proposal"),
    title: "Queue a proposal",
    summary: "Start the wait of a proposal that has passed.",
    authority: () => ANYONE,
    plan: (state, { proposal }) => ({ calls: [stepCall(state, "queue", proposal)] }),
  }),
  action({
    ...onProposal("execute-proposal"),
    title: "Execute a proposal",
    summary: "Run a proposal that has passed, once any wait is over.",
    authority: () => ANYONE,
    plan(state, { proposal }) {
      const value = proposal.calls.reduce((sum, call) => sum + BigInt(call.value), 0n);
      // Alpha and Bravo forward each call's value out of what they are sent.
      const isPaidBySender = state.dialect !== "openzeppelin" && value > 0n;
      return {
        calls: [{ ...stepCall(state, "execute", proposal), value: isPaidBySender ? String(value) : "0" }],
        notes: isPaidBySender
          ? [say`This governor makes whoever executes pay the value that the calls send.`]
          : [],
      };
    },
  }),
  action({
    ...onProposal("cancel-proposal"),
    title: "Cancel a proposal",
    summary: "Withdraw a proposal, for good.",
    authority: (state, { proposal }) => proposal && cancellersOf(state, proposal),
    plan: (state, { proposal }) => ({ calls: [stepCall(state, "cancel", proposal)] }),
  }),
];
