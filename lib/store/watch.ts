import type { Kysely } from "kysely";
import type { Address } from "viem";
import { AmbitError } from "@/lib/model/errors";
import { addDeliveries, type NewDelivery } from "./deliveries";
import { type UserTables, userDatabase } from "./user-database";

export interface WatchWrite {
  /** The revision that the write builds on, or 0 for the first. */
  revision: number;
  progress: string;
  /** Forgets the snapshots after this block, which a reorganisation has replaced. */
  rollBackTo?: number;
  /** One at block 0 is a contract's baseline, and replaces all that it had. */
  snapshots: { address: Address; block: number; body: string }[];
  /** No rollback reaches before this block, so a contract needs only one snapshot up to it. */
  oldestBlock: number;
  deliveries: NewDelivery[];
}

export async function loadWatchProgress(
  chainId: number,
): Promise<{ revision: number; body: string } | undefined> {
  const row = await (await userDatabase())
    .selectFrom("watch_progress")
    .selectAll()
    .where("chain_id", "=", chainId)
    .executeTakeFirst();
  return row && { revision: Number(row.revision), body: row.body };
}

export async function loadLatestSnapshot(chainId: number, address: Address): Promise<string | undefined> {
  const row = await (await userDatabase())
    .selectFrom("watch_snapshots")
    .select("body")
    .where("chain_id", "=", chainId)
    .where("address", "=", address)
    .orderBy("block", "desc")
    .limit(1)
    .executeTakeFirst();
  return row?.body;
}

async function saveSnapshots(tx: Kysely<UserTables>, chainId: number, write: WatchWrite): Promise<void> {
  const ofChain = tx.deleteFrom("watch_snapshots").where("chain_id", "=", chainId);
  if (write.rollBackTo !== undefined) await ofChain.where("block", ">", write.rollBackTo).execute();
  for (const snapshot of write.snapshots) {
    const own = ofChain.where("address", "=", snapshot.address);
    const oldestNeeded = tx
      .selectFrom("watch_snapshots")
      .select(({ fn }) => fn.max("block").as("block"))
      .where("chain_id", "=", chainId)
      .where("address", "=", snapshot.address)
      .where("block", "<=", write.oldestBlock);
    await own.where("block", ">=", snapshot.block).execute();
    await tx
      .insertInto("watch_snapshots")
      .values({ chain_id: chainId, ...snapshot })
      .execute();
    await own.where("block", "<", oldestNeeded).execute();
  }
}

/**
 * Stores the watcher's progress and the alerts that it led to as one step, and only if nobody else has written
 * since `revision`. So each change is stored once, whichever instances see it and whenever they crash.
 */
export async function saveWatch(chainId: number, write: WatchWrite): Promise<void> {
  const row = { revision: write.revision + 1, body: write.progress };
  await (await userDatabase()).transaction().execute(async (tx) => {
    const { numInsertedOrUpdatedRows } = await tx
      .insertInto("watch_progress")
      .values({ chain_id: chainId, ...row })
      .onConflict((conflict) =>
        conflict.column("chain_id").doUpdateSet(row).where("watch_progress.revision", "=", write.revision),
      )
      .executeTakeFirstOrThrow();
    if (!numInsertedOrUpdatedRows)
      throw new AmbitError("watch-overtaken", "Another instance has watched these blocks.", 409);
    await saveSnapshots(tx, chainId, write);
    await addDeliveries(tx, write.deliveries);
  });
}
