import type { DescribedCall } from "@/lib/inspect/describe-call";
import type { Finding } from "@/lib/model/finding";
import { account, say } from "@/lib/model/sentence";

export function isWhollyExplained({ explained, inner }: DescribedCall): boolean {
  return explained && inner.every(isWhollyExplained);
}

/** Unlike the other checks, this one runs after names have been looked up. */
export function unexplainedCalls(described: DescribedCall[]): Finding[] {
  return described.flatMap((each, index): Finding[] => {
    if (isWhollyExplained(each)) return [];
    const { to, data } = each.call;
    return [
      {
        code: "unexplained-call",
        severity: "medium",
        contract: to,
        text: say`Call ${index + 1}, to ${account(to)}, holds bytes that no known ABI explains.`,
        evidence: { call: index, data },
        remedy: "Add the contract's ABI to see its arguments.",
      },
    ];
  });
}
