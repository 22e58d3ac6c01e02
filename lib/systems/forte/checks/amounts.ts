import { size } from "viem";
import type { Observation } from "@/lib/kernel/system";
import { groupDigits } from "@/lib/model/format";
import { account, amount, code, say } from "@/lib/model/sentence";
import { dustIn } from "../plain/dust";
import { meaningsOf } from "../plain/quantities";
import type { CallingContract, Policy } from "../state";
import { policyPhrase, rulePhrase, textOf } from "../words";

export function dustAmounts(policy: Policy, users: CallingContract[]): Observation[] {
  const { source, trackers } = textOf(policy);
  const liveValues = new Map(
    policy.trackers
      .filter(({ mapped, value }) => !mapped && size(value) === 32)
      .map(({ id, value }) => [trackers.get(id)?.Name ?? "", BigInt(value)]),
  );
  return users.flatMap(({ address, decimals }) => {
    if (decimals === null) return [];
    const meanings = meaningsOf(source, address);
    return source.Rules.flatMap((rule) =>
      dustIn(rule, meanings, liveValues, decimals).map(
        (units): Observation => ({
          severity: "medium",
          text: say`In ${policyPhrase(policy)}, ${rulePhrase({ id: rule.Id ?? 0, name: rule.Name })} compares an amount with ${groupDigits(units)} of the smallest unit of ${account(address)}, which is ${amount(units, address)}. As whole tokens it would be ${code(`${units}e${decimals}`)}.`,
          evidence: { rule: rule.Id, units: String(units), contracts: [address] },
          remedy: "Write the amount with the token's decimals.",
        }),
      ),
    );
  });
}
