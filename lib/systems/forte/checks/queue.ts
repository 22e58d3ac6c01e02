import type { Hex } from "viem";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import type { Observation, QueueCheck } from "@/lib/kernel/system";
import { listOf, say } from "@/lib/model/sentence";
import { forteAbi } from "../abi";

const LISTS = "lists";
/** The counter from which each function takes a new id. All take the policy's id first. */
const CLAIMS = new Map([
  ["createRule", "rule"],
  ["createTracker", "tracker"],
  ["createMappedTracker", "tracker"],
  ["createForeignCall", "foreign call"],
  ["updatePolicy", LISTS],
]);

function claimsOf(calls: Hex[]): Map<string, Set<string>> {
  const claims = new Map<string, Set<string>>();
  for (const data of calls) {
    const claim = CLAIMS.get(functionsBySelector(forteAbi).get(selectorOf(data))?.name ?? "");
    if (!claim || data.length < 74) continue;
    const id = String(BigInt(`0x${data.slice(10, 74)}`));
    claims.set(id, (claims.get(id) ?? new Set<string>()).add(claim));
  }
  return claims;
}

export const predictedIdsCheck: QueueCheck = {
  code: "queued-conflict",
  concerns: (data) => claimsOf(data).size > 0,
  run(data, { nonce, safeTxHash, data: otherData }) {
    const theirs = claimsOf(otherData);
    return [...claimsOf(data)].flatMap(([policy, ours]): Observation[] => {
      const shared = [...ours].filter((claim) => theirs.get(policy)?.has(claim));
      if (shared.length === 0) return [];
      const ids = shared.filter((claim) => claim !== LISTS);
      const text =
        ids.length > 0
          ? say`The pending proposal with nonce ${nonce} also adds to policy ${policy}. Unless one was built on top of the other, both predict the same ${listOf(ids)} ids, and the later one will use the earlier one's instead of its own.`
          : say`The pending proposal with nonce ${nonce} also replaces the rule lists, type and name of policy ${policy}, so the later one undoes the earlier.`;
      return [
        {
          severity: ids.length > 0 ? "high" : "medium",
          text,
          evidence: { policy, safeTxHash, shared },
          remedy: "Execute or reject the earlier proposal, then make the later edit again.",
        },
      ];
    });
  },
};
