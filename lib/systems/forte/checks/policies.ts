import { toFunctionSelector } from "viem";
import type { Check, Observation } from "@/lib/kernel/system";
import { account, code, quote, type Sentence, say } from "@/lib/model/sentence";
import { callsRefusedTo, contractList, governedBy, isSubscribed } from "../freezes";
import { canRevert } from "../rule-body";
import type { CallingContract, ForteState, Policy } from "../state";
import { attachedRules, callsInUse, needsOf, unattachedRules } from "../usage";
import { caveatsOf, oraclePhrase, policyPhrase, rulePhrase } from "../words";
import { dustAmounts } from "./amounts";

/** `users` are the contracts on which the policy's rules really run. */
type PolicyCheck = (policy: Policy, users: CallingContract[], state: ForteState) => Observation[];

function perPolicy(code: string, title: string, check: PolicyCheck): Check<ForteState> {
  return {
    code,
    title,
    run: (state) =>
      state.policies.flatMap((policy) =>
        check(policy, policy.type === "disabled" ? [] : governedBy(state, policy), state).map((seen) => ({
          ...seen,
          evidence: { policy: policy.id, ...seen.evidence },
          ...(seen.subject && { subject: { policy: policy.id, ...seen.subject } }),
        })),
      ),
  };
}

/**
 * The evidence includes whether the policy is applied, so that a preview warns again when a faulty policy is
 * applied.
 */
function fault(
  users: CallingContract[],
  text: Sentence,
  evidence: Observation["evidence"],
  remedy: string,
): Observation {
  return {
    severity: users.length > 0 ? "critical" : "medium",
    text: users.length > 0 ? say`${text} This affects ${contractList(users)}.` : text,
    evidence: { ...evidence, contracts: users.map(({ address }) => address) },
    subject: evidence,
    remedy,
  };
}

const TRANSFER = toFunctionSelector("transfer(address,uint256)");
const TRANSFER_FROM = toFunctionSelector("transferFrom(address,address,uint256)");

function guards({ functions, rules, type }: Policy, selector: string): boolean {
  const ids = functions.find((fn) => fn.selector === selector)?.ruleIds ?? [];
  return type !== "disabled" && rules.some(({ id, body }) => ids.includes(id) && canRevert(body));
}

export const policyChecks: Check<ForteState>[] = [
  perPolicy("not-subscribed", "Contract frozen by a closed policy", (policy, users) =>
    users
      .filter(({ checkedAdmin }) => policy.type === "closed" && !isSubscribed(policy, checkedAdmin))
      .map(({ address, checkedAdmin }) => ({
        severity: "critical",
        text: say`${account(address)} is frozen: ${policyPhrase(policy)} is closed and the contract's admin${checkedAdmin ? say`, ${account(checkedAdmin)},` : ""} is not a subscriber, so every checked call reverts.`,
        evidence: { contracts: [address], admin: checkedAdmin },
        subject: { contracts: [address] },
        remedy: "Subscribe that admin first, or open or unapply the policy.",
      })),
  ),
  perPolicy("oracle-without-code", "Oracle with no code", (policy, users) =>
    policy.emptyOracles
      .filter((oracle) => callsInUse(policy).some(({ address }) => address === oracle))
      .map((oracle) =>
        fault(
          users,
          say`There is no contract at ${account(oracle)}, which ${policyPhrase(policy)} asks. Its answer reads as 0 or false, so a deny list lets everyone through.`,
          { oracle },
          "Check the address and the chain.",
        ),
      ),
  ),
  perPolicy("oracle-not-permitted", "Oracle that refuses the policy's admin", (policy, users, state) =>
    (policy.admin ? callsRefusedTo(state, policy, policy.admin) : []).map((call) =>
      fault(
        users,
        say`The admin of ${policyPhrase(policy)} is not permitted to call ${oraclePhrase(call)}, so the rules that do revert every call.`,
        { oracle: call.address, selector: call.selector },
        "Have the foreign-call admin permit the policy's admin first.",
      ),
    ),
  ),
  perPolicy("deleted-part-in-use", "Rule that uses something deleted", (policy, users) => {
    const [trackers, calls] = [policy.trackers, policy.foreignCalls].map(
      (parts) => new Set(parts.map(({ id }) => id)),
    );
    return attachedRules(policy).flatMap((rule) => {
      const needs = needsOf(policy, rule);
      return [
        ...needs.trackers.filter((id) => !trackers?.has(id)).map((id) => `tracker ${id}`),
        ...needs.calls.filter((id) => !calls?.has(id)).map((id) => `foreign call ${id}`),
      ].map((missing) =>
        fault(
          users,
          say`${rulePhrase(rule, "Rule")} of ${policyPhrase(policy)} uses ${missing}, which does not exist, so calls that reach it revert.`,
          { rule: rule.id, missing },
          "Change or delete the rule first.",
        ),
      );
    });
  }),
  perPolicy(
    "transfer-from-unguarded",
    "transfer guarded but transferFrom not",
    (policy, users, { policies }) => {
      if (!guards(policy, TRANSFER) || guards(policy, TRANSFER_FROM)) return [];
      const exposed = users.filter(
        ({ policyIds }) =>
          !policies.some((other) => policyIds.includes(other.id) && guards(other, TRANSFER_FROM)),
      );
      const text = say`The rules of ${policyPhrase(policy)} can refuse ${code("transfer")} but never ${code("transferFrom")}, so a holder can get round them with an approval.`;
      const seen = fault(exposed, text, {}, "Give transferFrom the same rules.");
      // Another policy's rules on transferFrom need not be the same rules.
      return [{ ...seen, severity: exposed.length > 0 ? "high" : users.length > 0 ? "medium" : "low" }];
    },
  ),
  perPolicy("dust-amount", "Amount without its decimals", dustAmounts),
  perPolicy("rule-not-attached", "Rule not attached", (policy) =>
    unattachedRules(policy).map(({ id, name }) => ({
      severity: "medium",
      text: say`${rulePhrase({ id, name }, "Rule")} of ${policyPhrase(policy)} is stored, but no calling function lists it, so it never runs.`,
      evidence: { rule: id },
      remedy: "List it under a calling function, or delete it.",
    })),
  ),
  perPolicy("disabled-policy-applied", "Disabled policy still applied", (policy, _, state) =>
    (policy.type === "disabled" ? governedBy(state, policy) : []).map(({ address }) => ({
      severity: "medium",
      text: say`${account(address)} lists ${policyPhrase(policy)}, but it is disabled, so none of its rules run.`,
      evidence: { contracts: [address] },
      remedy: "Open or close the policy to switch it back on.",
    })),
  ),
  perPolicy("misleading-label", "Label that the stored policy contradicts", (policy) =>
    caveatsOf(policy).map((caveat) => ({
      severity: "medium",
      text: say`In ${policyPhrase(policy)}: ${quote(caveat)}`,
      evidence: { caveat },
      remedy: "The engine never checks labels. Rely on the selectors and instructions instead.",
    })),
  ),
];
