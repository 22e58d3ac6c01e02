import type { Kysely } from "kysely";
import { type UserTables, userDatabase } from "./user-database";

/** One message for one destination. */
export interface NewDelivery {
  destination: string;
  id: string;
  body: string;
}

export interface Delivery extends NewDelivery {
  attempts: number;
}

/** Runs inside the transaction that stores their cause. */
export async function addDeliveries(tx: Kysely<UserTables>, deliveries: NewDelivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  const { last } = await tx
    .selectFrom("deliveries")
    .select(({ fn }) => fn.max("position").as("last"))
    .executeTakeFirstOrThrow();
  const fresh = { attempts: 0, is_set_aside: 0, due_at: 0, created_at: Date.now() };
  for (const [index, delivery] of deliveries.entries())
    await tx
      .insertInto("deliveries")
      .values({ ...delivery, ...fresh, position: Number(last) + 1 + index })
      .execute();
}

/**
 * The destination's oldest message, if it is due. Its next try is booked before this one is made, so a crash
 * leads to a retry, and no other instance takes it meanwhile.
 */
export async function claimDelivery(
  destination: string,
  pauseAfter: (attempts: number) => number,
): Promise<Delivery | undefined> {
  const [db, now] = [await userDatabase(), Date.now()];
  const row = await db
    .selectFrom("deliveries")
    .selectAll()
    .where("destination", "=", destination)
    .where((row) => row.or([row("is_set_aside", "=", 0), row("due_at", "<=", now)]))
    .orderBy("position")
    .limit(1)
    .executeTakeFirst();
  if (!row || Number(row.due_at) > now) return undefined;
  const attempts = row.attempts + 1;
  const { numUpdatedRows } = await db
    .updateTable("deliveries")
    .set({ attempts, due_at: now + pauseAfter(attempts) })
    .where("destination", "=", destination)
    .where("id", "=", row.id)
    .where("attempts", "=", row.attempts)
    .executeTakeFirstOrThrow();
  return numUpdatedRows ? { destination, id: row.id, body: row.body, attempts } : undefined;
}

export async function postponeDelivery(
  { destination, id }: Delivery,
  pauseMs: number,
  isSetAside: boolean,
): Promise<void> {
  await (await userDatabase())
    .updateTable("deliveries")
    .set({ due_at: Date.now() + pauseMs, is_set_aside: Number(isSetAside) })
    .where("destination", "=", destination)
    .where("id", "=", id)
    .execute();
}

export async function finishDelivery({ destination, id }: Delivery): Promise<void> {
  await (await userDatabase())
    .deleteFrom("deliveries")
    .where("destination", "=", destination)
    .where("id", "=", id)
    .execute();
}

/** Gives how many were dropped. */
export async function dropDeliveriesBefore(time: number): Promise<number> {
  const old = (await userDatabase()).deleteFrom("deliveries").where("created_at", "<", time);
  return Number((await old.executeTakeFirstOrThrow()).numDeletedRows);
}

/** By destination. One with none is left out. */
export async function countDeliveries(): Promise<Map<string, number>> {
  const rows = await (await userDatabase())
    .selectFrom("deliveries")
    .select(({ fn }) => ["destination", fn.countAll().as("count")])
    .groupBy("destination")
    .execute();
  return new Map(rows.map(({ destination, count }) => [destination, Number(count)]));
}
