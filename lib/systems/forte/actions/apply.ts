import type { Address } from "viem";
import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField } from "@/lib/kernel/fields";
import { account, say } from "@/lib/model/sentence";
import { isSubscribed } from "../freezes";
import { type CallingContract, type ForteState, findContract, findPolicy } from "../state";
import { policyList } from "../words";
import { adminAuthority, existingPolicy, policyField, write } from "./fields";

const action = actionsFor<ForteState>();

function contractField(contracts: CallingContract[]): Field<Address> {
  const field = accountChoiceField(
    "Contract",
    contracts.filter(({ admin }) => admin).map(({ address }) => address),
  );
  return {
    ...field,
    help: "Only a contract with a calling-contract admin is offered. Its own page sets the first.",
  };
}

function authority(state: ForteState, { contract }: { contract?: Address }): Authority | undefined {
  return adminAuthority(findContract(state, contract), "the contract's calling-contract admin");
}

/** `applyPolicy` replaces the whole list, so the engine also validates the policies that stay. */
export function assertApplicable(
  state: ForteState,
  { admin, policyIds }: CallingContract,
  ids: string[],
  fieldOf: (id: string) => string,
): void {
  for (const id of ids.toReversed()) {
    const field = fieldOf(id);
    const subject = policyIds.includes(id) ? `Policy ${id}, which this contract already has,` : "This policy";
    const policy = existingPolicy(state, id, field);
    if (policy.cemented)
      throw new FieldError(field, `${subject} is cemented, and the engine refuses any list that names it.`);
    if (policy.type === "closed" && !isSubscribed(policy, admin))
      throw new FieldError(
        field,
        `${subject} is closed. Its admin must first subscribe the contract's admin, ${admin}.`,
      );
  }
}

export const applyActions: Action<ForteState>[] = [
  action({
    id: "apply-policy",
    title: "Apply a policy",
    summary: "Apply a policy to a contract. It runs after the policies already applied.",
    group: "Contracts",
    available: ({ policies }) => policies.length > 0,
    fields: ({ policies, contracts }) => ({
      policy: policyField(policies),
      contract: contractField(contracts),
    }),
    authority,
    plan(state, input) {
      const contract = findContract(state, input.contract);
      if (!contract) throw new FieldError("contract", "Choose one.");
      const { address, policyIds, asks } = contract;
      if (policyIds.includes(input.policy)) return { calls: [] };
      const ids = [...policyIds, input.policy];
      assertApplicable(state, contract, ids, (id) => (id === input.policy ? "policy" : "contract"));
      const notes = [
        policyIds.length > 0 && say`It runs after ${policyList(policyIds)}, which the contract keeps.`,
        asks !== null &&
          asks !== state.address &&
          say`${account(address)} does not ask this engine, so this has no effect until it does.`,
      ];
      return {
        calls: [write(state.address, "applyPolicy", [address, ids.map(BigInt)])],
        notes: notes.filter((note) => note !== false),
      };
    },
  }),
  action({
    id: "unapply-policy",
    title: "Unapply a policy",
    summary: "Remove a policy from one contract. Its other policies stay applied.",
    group: "Contracts",
    available: ({ contracts }) => contracts.some(({ policyIds }) => policyIds.length > 0),
    fields(state, typed) {
      const applied = new Set(state.contracts.flatMap(({ policyIds }) => policyIds));
      return {
        policy: policyField(state.policies.filter(({ id }) => applied.has(id))),
        contract: contractField(
          state.contracts.filter(({ policyIds }) => policyIds.includes(typed.policy ?? "")),
        ),
      };
    },
    authority,
    plan: (state, { policy, contract }) => ({
      calls: [write(state.address, "unapplyPolicy", [contract, [BigInt(existingPolicy(state, policy).id)]])],
      notes: findPolicy(state, policy)?.cemented
        ? [say`This policy is cemented, so it can never be applied again.`]
        : [],
    }),
  }),
];
