import type { Address, Hex } from "viem";
import { isAmbitError } from "@/lib/model/errors";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { logError } from "@/lib/monitoring/log";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { queueFor } from "@/lib/safe/queue";
import { callsOf } from "@/lib/safe/transaction";
import type { Proposal } from "@/lib/safe/types";
import { findSystem } from "@/lib/systems/registry";
import type { CheckResult, Evidence } from "./check";

function dataTo(contract: Address, transaction: SafeTransaction, safe: Address): Hex[] {
  return withInnerCalls(callsOf(transaction, safe))
    .filter(({ to }) => to === contract)
    .map(({ data }) => data);
}

/** A simulation runs on the chain as it is, so it cannot see what the Safe's other proposals will do first. */
export async function queueConflicts({
  base: { chainId },
  sender: safe,
  safe: signed,
  systems,
}: Evidence): Promise<CheckResult> {
  if (!signed) return [];
  const { transaction } = signed;
  const due = (Object.keys(systems) as Address[]).flatMap((contract) =>
    (systems[contract] ?? []).flatMap((name) => {
      const check = findSystem(name)?.queueCheck;
      const data = check ? dataTo(contract, transaction, safe) : [];
      return check?.concerns(data) ? [{ contract, check, data }] : [];
    }),
  );
  if (due.length === 0) return [];
  let pending: Proposal[];
  try {
    pending = await queueFor(chainId).pending(safe);
  } catch (error) {
    if (!isAmbitError(error)) logError(error);
    const cause = isAmbitError(error) ? error.message : "The queue could not be read.";
    return [
      {
        part: `pending proposals of ${safe}`,
        reason: `Could not check whether another proposal conflicts with this one. ${cause}`,
      },
    ];
  }
  // Of the proposals with one nonce, only one can run.
  const others = pending.filter((proposal) => proposal.transaction.nonce !== transaction.nonce);
  return due.flatMap(({ contract, check, data }) =>
    others
      .flatMap(({ safeTxHash, transaction: other }) =>
        check.run(data, { nonce: other.nonce, safeTxHash, data: dataTo(contract, other, safe) }),
      )
      .map((seen) => ({ ...seen, code: check.code, contract })),
  );
}
