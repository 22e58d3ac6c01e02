import { userDatabase } from "./user-database";

/** Takes or renews a lease that one instance holds at a time. False while another holds it. */
export async function holdLease(name: string, holder: string, durationMs: number): Promise<boolean> {
  const now = Date.now();
  const lease = { holder, expires_at: now + durationMs };
  const { numInsertedOrUpdatedRows } = await (await userDatabase())
    .insertInto("leases")
    .values({ name, ...lease })
    .onConflict((conflict) =>
      conflict
        .column("name")
        .doUpdateSet(lease)
        .where((row) => row.or([row("leases.holder", "=", holder), row("leases.expires_at", "<", now)])),
    )
    .executeTakeFirstOrThrow();
  return Boolean(numInsertedOrUpdatedRows);
}
