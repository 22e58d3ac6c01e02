import type { Address } from "viem";
import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import type { Delegate } from "@/lib/model/safe-records";
import { userDatabase } from "./user-database";

export const DELEGATE_LIMITS = { perDelegator: 100, total: 100_000 };

export interface DelegateFilter {
  safe?: Address;
  delegate?: Address;
  delegators?: Address[];
  label?: string;
}

export async function listDelegates(
  chainId: number,
  { safe, delegate, delegators, label }: DelegateFilter,
): Promise<Delegate[]> {
  let query = (await userDatabase()).selectFrom("delegates").selectAll().where("chain_id", "=", chainId);
  if (safe) query = query.where("safe", "=", safe);
  if (delegate) query = query.where("delegate", "=", delegate);
  if (delegators) query = query.where("delegator", "in", delegators);
  if (label) query = query.where("label", "=", label);
  const rows = await query.orderBy("delegator").orderBy("delegate").orderBy("safe").execute();
  return rows.map((row) => ({
    safe: row.safe || null,
    delegate: row.delegate,
    delegator: row.delegator,
    label: row.label,
    expiryDate: row.expires_at,
  }));
}

export async function saveDelegate(
  chainId: number,
  { safe, delegate, delegator, label, expiryDate }: Delegate,
): Promise<void> {
  assertWritable();
  await (await userDatabase()).transaction().execute(async (tx) => {
    const words = { label, expires_at: expiryDate };
    await tx
      .insertInto("delegates")
      .values({ chain_id: chainId, safe: safe ?? "", delegate, delegator, ...words })
      .onConflict((conflict) =>
        conflict.columns(["chain_id", "delegate", "delegator", "safe"]).doUpdateSet(words),
      )
      .execute();
    const all = tx.selectFrom("delegates").select(({ fn }) => fn.countAll().as("count"));
    if (
      Number((await all.where("delegator", "=", delegator).executeTakeFirstOrThrow()).count) >
      DELEGATE_LIMITS.perDelegator
    )
      throw new AmbitError(
        "proposal-refused",
        `An owner may have at most ${DELEGATE_LIMITS.perDelegator} delegates.`,
        422,
      );
    // Any EOA can register a delegate for all of its Safes, so those have a separate quota from per-Safe
    // delegates.
    const alike = all.where("safe", safe ? "!=" : "=", "");
    if (Number((await alike.executeTakeFirstOrThrow()).count) > DELEGATE_LIMITS.total)
      throw new AmbitError("store-full", "This console has no room for more delegates.", 507);
  });
}

/** Without `safe`, for every Safe. False when there was none. */
export async function deleteDelegate(
  chainId: number,
  { safe, delegate, delegator }: Pick<Delegate, "safe" | "delegate" | "delegator">,
): Promise<boolean> {
  assertWritable();
  const pair = (await userDatabase())
    .deleteFrom("delegates")
    .where("chain_id", "=", chainId)
    .where("delegate", "=", delegate)
    .where("delegator", "=", delegator);
  return (await (safe ? pair.where("safe", "=", safe) : pair).executeTakeFirstOrThrow()).numDeletedRows > 0n;
}
