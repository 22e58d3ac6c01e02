import { type Writer, writerFor } from "@/lib/abi/write-call";
import { type Authority, type Field, FieldError } from "@/lib/kernel/action";
import { choiceField } from "@/lib/kernel/fields";
import { quote, say } from "@/lib/model/sentence";
import { forteAbi } from "../abi";
import { type AdminHolders, type ForteState, findPolicy, type Policy } from "../state";

export const write: Writer<typeof forteAbi> = writerFor(forteAbi);

export const INCOMPLETE_HISTORY =
  "Part of the engine's history could not be read, and this change depends on it.";

export function policyField(policies: Policy[]): Field<string> {
  return choiceField(
    "Policy",
    policies.map(({ id, name }) => ({ value: id, label: say`Policy ${id}, ${quote(name)}` })),
  );
}

/** A policy that exists on chain, not only in the simulated batch, so that its id is final. */
export function existingPolicy(state: ForteState, id: string, field: string = "policy"): Policy {
  const policy = findPolicy(state, id);
  if (!policy) throw new FieldError(field, `Policy ${id} could not be read.`);
  if (policy.isPredicted)
    throw new FieldError(
      field,
      "This policy is only in your batch, and another account may yet take its id. Execute the batch first.",
    );
  return policy;
}

export function changeablePolicy(state: ForteState, id: string): Policy {
  const policy = existingPolicy(state, id);
  if (policy.cemented) throw new FieldError("policy", "This policy is cemented, so it can never be changed.");
  return policy;
}

export function adminAuthority(holders: AdminHolders | undefined, title: string): Authority | undefined {
  return holders && { accounts: holders.admin ? [holders.admin] : [], who: [title] };
}

export function policyAuthority(state: ForteState, { policy }: { policy?: string }): Authority | undefined {
  return adminAuthority(findPolicy(state, policy), "the policy's admin");
}
