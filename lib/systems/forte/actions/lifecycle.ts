import { type Action, actionsFor, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, checkboxField, confirmationField } from "@/lib/kernel/fields";
import { account, say } from "@/lib/model/sentence";
import { contractList, isSubscribed } from "../freezes";
import { contractsUnder, type ForteState, findPolicy } from "../state";
import { changeablePolicy, policyAuthority, policyField, write } from "./fields";

const action = actionsFor<ForteState>();
const common = {
  group: "Policy status",
  available: ({ policies }: ForteState): boolean => policies.length > 0,
  authority: policyAuthority,
};

export const closePolicy: Action<ForteState> = action({
  ...common,
  id: "close-policy",
  title: "Close a policy",
  summary: "Restrict it to contracts whose admin is a subscriber.",
  fields: ({ policies }) => ({
    policy: policyField(policies),
    subscribe: checkboxField("First subscribe the admins of the contracts that use it", {
      initial: true,
      help: "A contract whose admin is not a subscriber reverts on every checked call.",
    }),
  }),
  plan(state, input) {
    const policy = changeablePolicy(state, input.policy);
    const id = BigInt(policy.id);
    const affected = contractsUnder(state, policy.id).filter(
      ({ checkedAdmin }) => !isSubscribed(policy, checkedAdmin),
    );
    const admins = input.subscribe
      ? [...new Set(affected.flatMap(({ checkedAdmin }) => checkedAdmin ?? []))]
      : [];
    return {
      calls: [
        ...admins.map((admin) => write(state.address, "addClosedPolicySubscriber", [id, admin])),
        ...(policy.type === "closed" ? [] : [write(state.address, "closePolicy", [id])]),
      ],
      notes: input.subscribe || affected.length === 0 ? [] : [say`This freezes ${contractList(affected)}.`],
    };
  },
});

export const lifecycleActions: Action<ForteState>[] = [
  action({
    ...common,
    id: "open-policy",
    title: "Open a policy",
    summary: "Let any contract use it. This also switches a disabled policy back on.",
    fields: ({ policies }) => ({ policy: policyField(policies) }),
    plan(state, input) {
      const { id, type } = changeablePolicy(state, input.policy);
      return { calls: type === "open" ? [] : [write(state.address, "openPolicy", [BigInt(id)])] };
    },
  }),
  action({
    ...common,
    id: "disable-policy",
    title: "Disable a policy",
    summary: "Skip all its rules, until it is opened or closed again.",
    fields: ({ policies }) => ({ policy: policyField(policies) }),
    plan(state, input) {
      const { id, type } = changeablePolicy(state, input.policy);
      return {
        calls: type === "disabled" ? [] : [write(state.address, "disablePolicy", [BigInt(id)])],
        notes:
          type === "closed"
            ? [say`The engine forgets that it was closed. Close it again to switch it back on.`]
            : [],
      };
    },
  }),
  action({
    ...common,
    id: "cement-policy",
    title: "Cement a policy",
    summary: "Fix it for good.",
    fields: ({ policies }) => ({
      policy: policyField(policies),
      confirm: confirmationField("CEMENT", "Nobody will be able to edit, disable, delete or apply it again."),
    }),
    plan(state, input) {
      const { id } = changeablePolicy(state, input.policy);
      const users = contractsUnder(state, id);
      const note =
        users.length === 0
          ? say`It is applied to no contract, and once cemented it never can be. Apply it first.`
          : say`No further policy can be applied to ${contractList(users)} without dropping this one for good.`;
      return { calls: [write(state.address, "cementPolicy", [BigInt(id)])], notes: [note] };
    },
  }),
  action({
    ...common,
    id: "delete-policy",
    title: "Delete a policy",
    summary: "Remove its rules, and take it off every contract.",
    fields: ({ policies }) => ({
      policy: policyField(policies),
      confirm: confirmationField("DELETE", "Its rules and tracker values cannot be brought back."),
    }),
    plan(state, input) {
      const { id } = changeablePolicy(state, input.policy);
      const users = contractsUnder(state, id);
      return {
        calls: [write(state.address, "deletePolicy", [BigInt(id)])],
        notes:
          users.length > 0
            ? [
                say`It stops checking ${contractList(users)}. In each list, the last policy moves into its place.`,
              ]
            : [],
      };
    },
  }),
  action({
    ...common,
    id: "add-subscriber",
    title: "Add a subscriber",
    summary: "Let an account's contracts use the policy while it is closed.",
    group: "Subscribers",
    fields: ({ policies, contracts }) => ({
      policy: policyField(policies),
      account: addressField("Subscriber", {
        help: "The calling-contract admin, not the contract.",
        suggest: [
          ...new Set(contracts.flatMap(({ admin, nominees }) => [...(admin ? [admin] : []), ...nominees])),
        ],
      }),
    }),
    plan(state, input) {
      const policy = changeablePolicy(state, input.policy);
      if (isSubscribed(policy, input.account))
        throw new FieldError("account", "This account is already a subscriber.");
      const mistaken = state.contracts.some(
        ({ address, admin }) => address === input.account && admin !== address,
      );
      return {
        calls: [write(state.address, "addClosedPolicySubscriber", [BigInt(policy.id), input.account])],
        notes: mistaken
          ? [
              say`${account(input.account)} is a calling contract. The engine looks for its admin among the subscribers.`,
            ]
          : [],
      };
    },
  }),
  action({
    ...common,
    id: "remove-subscriber",
    title: "Remove a subscriber",
    summary: "End an account's use of the policy while it is closed.",
    group: "Subscribers",
    available: ({ policies }) => policies.some(({ subscribers }) => subscribers.length > 0),
    fields: (state, typed) => ({
      policy: policyField(state.policies.filter(({ subscribers }) => subscribers.length > 0)),
      account: accountChoiceField("Subscriber", findPolicy(state, typed.policy)?.subscribers ?? []),
    }),
    plan(state, input) {
      const { id, type } = changeablePolicy(state, input.policy);
      const frozen = contractsUnder(state, id).filter(
        ({ checkedAdmin }) => type === "closed" && checkedAdmin === input.account,
      );
      return {
        calls: [write(state.address, "removeClosedPolicySubscriber", [BigInt(id), input.account])],
        notes: frozen.length > 0 ? [say`This freezes ${contractList(frozen)}.`] : [],
      };
    },
  }),
];
