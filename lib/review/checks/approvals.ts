import type { Finding } from "@/lib/model/finding";
import { say } from "@/lib/model/sentence";
import { readAssets } from "../execution/asset-reads";
import { describeApproval } from "../execution/words";
import { type Evidence, isLabelled } from "./check";

/** An approval that outlives the transaction is a payment that its spender can collect at any time. */
export async function approvals(evidence: Evidence): Promise<Finding[]> {
  const { run, actors } = evidence;
  const granted = (run?.execution.approvals ?? []).filter(
    ({ owner, amount }) => actors.has(owner) && amount !== "0",
  );
  if (!run || granted.length === 0) return [];
  const balances = await readAssets(
    run,
    granted.map(({ token, owner }) => ({ contract: token, getter: "balance", args: [BigInt(owner)] })),
  );
  return granted.flatMap((approval): Finding[] => {
    const { token, owner, spender, id, through, isUnlimited } = approval;
    const isStranger = !isLabelled(evidence, spender);
    if (!isStranger && !isUnlimited) return [];
    const balance =
      balances.find(({ contract, args }) => contract === token && args[0] === BigInt(owner))?.after ?? 0n;
    const isLarge = isUnlimited || 2n * BigInt(approval.amount ?? 0) >= balance;
    return [
      {
        code: "open-approval",
        severity: isStranger && isLarge ? "high" : "medium",
        contract: token,
        text: say`${describeApproval(approval)}, with no further signature.${isStranger ? " That address has no label." : ""}`,
        evidence: { owner, spender, id, through },
        remedy: "Approve only what is needed, and only for a contract that you trust.",
      },
    ];
  });
}
