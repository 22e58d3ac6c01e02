import type { Address, Hex } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField, parsedBy } from "@/lib/kernel/fields";
import type { Section } from "@/lib/kernel/section";
import { plural } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { type Membership, memberListAction } from "../shared/member-list";
import { memberSection } from "../shared/member-section";
import { parseTextRole, textOfRole, textRole } from "../shared/text-role";
import { roleManagerAbi } from "./abi";
import { type GovernorRequest, governorsOf, membersOf, type RoleManagerState, thresholdText } from "./state";

type State = RoleManagerState;

const write = writerFor(roleManagerAbi);
const action = actionsFor<State>();
const BY_VOTE = "Governors are added and removed only by vote.";

const governors = (state: State): Authority => ({ accounts: governorsOf(state), who: say`a governor` });
const isVotedOn = (state: State, id: Hex): boolean => state.voting !== null && id === state.governorRole;
const ordinaryRoles = (state: State): State["roles"] => state.roles.filter(({ id }) => !isVotedOn(state, id));
const requestFor = ({ voting }: State, candidate: string | undefined): GovernorRequest | undefined =>
  voting?.requests.find((each) => each.candidate === candidate);

const membership: Membership<State, Hex> = {
  group: "Roles",
  parseRole: parseTextRole,
  roleText: (id) => textOfRole(id) ?? id,
  members: ({ roles }) =>
    roles.flatMap(({ id, members }) => members.map((member) => ({ role: id, account: member }))),
  vet(state, { role }) {
    if (isVotedOn(state, role)) throw new Error(BY_VOTE);
  },
  whyUnknown: ({ roles }, role) =>
    !roles.some(({ id }) => id === role) &&
    "This contract has never used that role. Check its spelling, or grant it once with the form.",
  authority: governors,
  calls({ address }, rows) {
    const added = rows.filter(({ holds }) => holds);
    const removals = rows
      .filter(({ holds }) => !holds)
      .map((row) => write(address, "removeRoleForAddress", [row.account, row.role]));
    return added.length === 0
      ? removals
      : [
          write(address, "addRolesForAddresses", [
            added.map((row) => row.account),
            added.map(({ role }) => role),
          ]),
          ...removals,
        ];
  },
  gasPerRow: 35_000,
};

export const roleManagerMembers: Section<State> = memberSection(membership);

const roleActions: Action<State>[] = [
  action({
    id: "grant-role",
    title: "Grant a role",
    summary: "Give an account a role, such as admin.",
    group: "Roles",
    fields: (state) => ({
      role: {
        kind: "text",
        label: "Role",
        help: "Its name as text, such as utility.account. Letter case counts.",
        choices: ordinaryRoles(state).map(({ id }) => ({
          value: textOfRole(id) ?? id,
          label: [textRole(id)],
        })),
        schema: parsedBy(parseTextRole),
      } satisfies Field<Hex>,
      account: addressField("Account"),
    }),
    authority: governors,
    plan(state, input) {
      if (isVotedOn(state, input.role)) throw new FieldError("role", BY_VOTE);
      if (membersOf(state, input.role).includes(input.account))
        throw new FieldError("account", "This account already holds the role.");
      if (input.role === state.adminRole)
        return { calls: [write(state.address, "appointAdmins", [[input.account]])] };
      const isNew = !state.roles.some(({ id }) => id === input.role);
      return {
        calls: [write(state.address, "addRoleForAddress", [input.account, input.role])],
        notes: isNew
          ? [
              say`This contract has never used ${textRole(input.role)}. It accepts any name, so a misspelt one grants nothing.`,
            ]
          : [],
      };
    },
  }),
  action({
    id: "revoke-role",
    title: "Revoke a role",
    summary: "Take a role from an account.",
    group: "Roles",
    fields: (state, typed) => ({
      role: choiceField(
        "Role",
        ordinaryRoles(state).flatMap(({ id, members }) =>
          members.length > 0 ? [{ value: id, label: [textRole(id)] }] : [],
        ),
      ),
      account: accountChoiceField("Account", membersOf(state, typed.role)),
    }),
    authority: governors,
    plan: ({ address }, input) => ({
      calls: [write(address, "removeRoleForAddress", [input.account, input.role])],
    }),
  }),
  memberListAction(membership),
];

function notYetVoted(state: State, { candidate }: { candidate?: Address }): Authority {
  const voted = requestFor(state, candidate)?.voters ?? [];
  return {
    accounts: governorsOf(state).filter((governor) => !voted.includes(governor)),
    who: say`a governor that has not yet voted on this`,
  };
}

function tallyNote(state: State, candidate: Address): Sentence {
  const count = (requestFor(state, candidate)?.voters.length ?? 0) + 1;
  return say`This is vote ${count}, and ${thresholdText(state.voting?.threshold ?? null)} votes decide. A Safe is one governor, however many signers it has.`;
}

function lockOutNotes(state: State): Sentence[] {
  const left = governorsOf(state).length - 1;
  const threshold = state.voting?.threshold;
  if (threshold && left >= threshold.most) return [];
  const verdict = threshold && left < threshold.least ? "is too few" : "may be too few";
  return [
    say`If it passes, it leaves ${plural(left, "governor")}, which ${verdict} ever to pass a vote again.`,
  ];
}

const hasVoting = ({ voting }: State): boolean => voting !== null;

const voteActions: Action<State>[] = [
  action({
    id: "vote-add-governor",
    title: "Vote to add a governor",
    summary: "Open a request, or confirm one. The last vote needed carries it out.",
    group: "Governors",
    available: hasVoting,
    fields: ({ voting }) => ({
      candidate: addressField("Candidate", {
        suggest: voting?.requests.filter(({ removes }) => !removes).map(({ candidate }) => candidate),
      }),
    }),
    authority: notYetVoted,
    plan(state, { candidate }) {
      if (governorsOf(state).includes(candidate))
        throw new FieldError("candidate", "This account is already a governor.");
      return {
        calls: [write(state.address, "submitAddGovernorRequest", [candidate])],
        notes: [tallyNote(state, candidate)],
      };
    },
  }),
  action({
    id: "vote-remove-governor",
    title: "Vote to remove a governor",
    summary: "Open a request, or confirm one. The last vote needed carries it out.",
    group: "Governors",
    available: hasVoting,
    revokes: (fact, _, { governorRole }) =>
      fact.kind === "member" && fact.role === governorRole ? [{ candidate: fact.account }] : [],
    fields: (state) => ({ candidate: accountChoiceField("Governor", governorsOf(state)) }),
    authority: notYetVoted,
    plan: (state, { candidate }) => ({
      calls: [write(state.address, "submitRemoveGovernorRequest", [candidate])],
      notes: [...lockOutNotes(state), tallyNote(state, candidate)],
    }),
  }),
  action({
    id: "withdraw-vote",
    title: "Withdraw a vote",
    summary: "Votes never expire by themselves.",
    group: "Governors",
    available: ({ voting }) => (voting?.requests.length ?? 0) > 0,
    fields: ({ voting }) => ({
      candidate: choiceField(
        "Request",
        (voting?.requests ?? []).map(({ candidate, removes }) => ({
          value: candidate,
          label: say`${removes ? "Remove" : "Add"} ${account(candidate)}`,
        })),
      ),
    }),
    authority: (state, { candidate }) =>
      candidate && {
        accounts: governorsOf(state).filter((governor) =>
          requestFor(state, candidate)?.voters.includes(governor),
        ),
        who: say`a governor that has voted on this`,
      },
    plan: ({ address }, { candidate }) => ({
      calls: [write(address, "revokeGovernorRequestConfirmation", [candidate])],
    }),
  }),
];

export const roleManagerActions: Action<State>[] = [...roleActions, ...voteActions];
