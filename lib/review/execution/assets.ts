import type { Address } from "viem";
import { accountNumber } from "@/lib/chain/pinned-state";
import { lower } from "@/lib/evm/words";
import type { LocalRun } from "@/lib/simulation/local";
import { approvalReadsIn, approvalsIn, ownerReadsFor } from "./approvals";
import { type AssetRead, readAssets } from "./asset-reads";
import { balanceChangesIn, claimedIn, netOf, type Reconciled, readsConfirming, reconcile } from "./transfers";
import type { Approval, BalanceChange, Transfer } from "./types";

export interface Assets extends Reconciled {
  /** Every holder's tokens, and the actors' ether. */
  changes: BalanceChange[];
  approvals: Approval[];
}

async function etherChanges(
  run: LocalRun,
  transfers: Transfer[],
  holders: Set<Address>,
): Promise<BalanceChange[]> {
  const { rpc, block } = run.step.node;
  const moved = [...netOf(transfers)].filter(([holder, net]) => holders.has(holder) && net !== 0n);
  return Promise.all(
    moved.map(async ([holder, net]) => {
      const before =
        run.before[lower(holder)]?.balance ?? (await accountNumber(rpc, block, "eth_getBalance", holder));
      return { token: "native" as const, holder, before: String(before), after: String(before + net) };
    }),
  );
}

/**
 * Events only say where to look, since they can lie or be missing. `fromWrites` are the getters that read
 * the written slots, which find what no event names.
 */
export async function findAssets(
  run: LocalRun,
  fromWrites: AssetRead[],
  actors: Set<Address>,
): Promise<Assets> {
  const { logs, ether } = run.trace;
  const claimed = logs.flatMap(claimedIn);
  const reads = [...claimed.flatMap(readsConfirming), ...logs.flatMap(approvalReadsIn), ...fromWrites];
  const sent = ether.map(
    ({ from, to, amount }): Transfer => ({ token: "native", from, to, amount: String(amount) }),
  );
  const [values, native] = await Promise.all([
    readAssets(run, [...reads, ...ownerReadsFor(reads)]),
    etherChanges(run, sent, actors),
  ]);
  const changes = balanceChangesIn(values);
  const { transfers, misreporting } = reconcile(claimed, changes);
  const senders = new Set(transfers.map(({ token, from }) => token + from));
  return {
    transfers: [...sent, ...transfers],
    misreporting,
    changes: [...native, ...changes],
    approvals: approvalsIn(values, ({ token, owner }) => senders.has(token + owner)),
  };
}
