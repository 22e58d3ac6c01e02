import type { ChangeCheck, Observation } from "@/lib/kernel/system";
import { account, code, say } from "@/lib/model/sentence";
import { plainPolicy } from "../plain/stored";
import { contractsUnder, type ForteState, findContract, findPolicy, isBlank, type Policy } from "../state";
import { policyList, policyPhrase, rulePhrase, ruleSentence, textOf } from "../words";

function predictedId(before: ForteState, after: ForteState): Observation[] {
  const created = after.policies.filter(({ isPredicted }) => isPredicted);
  const isUsed = (policy: Policy): boolean =>
    !isBlank(policy) ||
    policy.cemented ||
    policy.subscribers.length + policy.nominees.length + contractsUnder(after, policy.id).length > 0;
  const remedy =
    "Create the policy in one proposal, and fill or apply it in a second, with the id that it really got.";
  const guessed = created.filter(isUsed).map(
    (policy): Observation => ({
      severity: "high",
      text: say`The batch creates ${policyPhrase(policy)} and goes on to use that id, which anyone can take first. It would then fail, or act on the wrong policy.`,
      evidence: { policy: policy.id },
      remedy,
    }),
  );
  const leftEmpty = created.find((policy) => !isUsed(policy));
  const filled = before.policies.filter(
    (policy) => isBlank(policy) && !isBlank(findPolicy(after, policy.id) ?? policy),
  );
  const missed = (leftEmpty ? filled : []).map(
    ({ id }): Observation => ({
      severity: "high",
      text: say`The batch creates policy ${leftEmpty?.id ?? ""} and leaves it empty, but fills the earlier policy ${id}. It may have predicted an id that has since been taken.`,
      evidence: { policy: id, created: leftEmpty?.id },
      remedy,
    }),
  );
  return [...guessed, ...missed];
}

/** The diff of applying a stored policy is only a list of ids, so this says what its rules do. */
function rulesApplied(before: ForteState, after: ForteState): Observation[] {
  return after.contracts.flatMap(({ address, policyIds, decimals }) =>
    policyIds
      .filter((id) => !findContract(before, address)?.policyIds.includes(id))
      .flatMap((id): Observation[] => {
        const policy = findPolicy(after, id);
        const stored = new Set(findPolicy(before, id)?.rules.map((rule) => rule.id));
        if (!policy || policy.type === "disabled") return [];
        const plain = plainPolicy(policy, decimals === null ? undefined : address);
        return policy.functions.flatMap(({ selector, ruleIds }) =>
          policy.rules
            .filter((rule) => stored.has(rule.id) && ruleIds.includes(rule.id))
            .map((rule) => {
              const text = textOf(policy).ruleText(rule, selector);
              const fn = code(textOf(policy).functions.get(selector)?.FunctionSignature ?? selector);
              return {
                severity: "info",
                text: say`On ${account(address)}, ${fn} will run ${rulePhrase(rule)} of ${policyPhrase(policy)}. ${plain.rule(text, selector) ?? ""} In code: ${ruleSentence(text)}.`,
                evidence: { policy: id, rule: rule.id, selector, contracts: [address] },
                remedy: "Check that this is what the policy should do.",
              };
            }),
        );
      }),
  );
}

export const engineChangeChecks: ChangeCheck<ForteState>[] = [
  { code: "predicted-policy-id", run: predictedId },
  { code: "rule-applied", run: rulesApplied },
  {
    code: "policy-dropped",
    run: (before, after) =>
      before.contracts.flatMap(({ address, policyIds }): Observation[] => {
        const kept = findContract(after, address)?.policyIds ?? policyIds;
        const dropped = [...new Set(policyIds.filter((id) => !kept.includes(id)))];
        if (dropped.length === 0) return [];
        const cemented = dropped.filter((id) => findPolicy(before, id)?.cemented);
        const forGood =
          cemented.length > 0
            ? say` Being cemented, ${policyList(cemented)} can never be applied again.`
            : "";
        return [
          {
            severity: cemented.length > 0 ? "high" : "medium",
            text: say`${account(address)} is no longer checked by ${policyList(dropped)}.${forGood}`,
            evidence: { contracts: [address], dropped },
            remedy: "Be sure that this is meant: applying a list replaces the whole of the old one.",
          },
        ];
      }),
  },
  {
    code: "policy-cemented",
    run: (before, after) =>
      after.policies
        .filter(({ id, cemented }) => cemented && !findPolicy(before, id)?.cemented)
        .map((policy) => ({
          severity: "high",
          text: say`The batch cements ${policyPhrase(policy)}. Nobody can ever edit, disable, delete or apply it again${contractsUnder(after, policy.id).length === 0 ? ", and it is applied to no contract" : ""}.`,
          evidence: { policy: policy.id },
          remedy: "Apply and test it first, and cement it last.",
        })),
  },
];
