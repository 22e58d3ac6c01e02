import { existsSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { getSettings } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { openSqlite } from "./open-database";
import { USER_DATABASE, type UserTables, userDatabase } from "./user-database";

/** A lease belongs to a running process, so it stays behind. */
type MovedTable = Exclude<keyof UserTables, "leases">;

const TABLES = Object.keys({
  drafts: 0,
  proposals: 0,
  confirmations: 0,
  stages: 0,
  function_claims: 0,
  effects: 0,
  delegates: 0,
  deletions: 0,
  watch_progress: 0,
  watch_snapshots: 0,
  deliveries: 0,
  recordings: 0,
} satisfies Record<MovedTable, 0>) as MovedTable[];
const ROWS_AT_ONCE = 20;

/** Copies users' data in one transaction, and keeps what PostgreSQL already has. Gives the number of rows added. */
export async function moveToPostgres(): Promise<number> {
  const { databaseUrl, dataDir } = getSettings();
  if (!databaseUrl)
    throw new AmbitError("invalid-setting", "Set DATABASE_URL to the database that is to receive the data.");
  if (!existsSync(join(dataDir, USER_DATABASE.file)))
    throw new AmbitError("invalid-setting", `AMBIT_DATA_DIR holds no ${USER_DATABASE.file}.`);
  const [source, target] = await Promise.all([openSqlite<UserTables>(USER_DATABASE), userDatabase()]);
  return target.transaction().execute(async (tx) => {
    let added = 0;
    for (const table of TABLES)
      for (let offset = 0; ; offset += ROWS_AT_ONCE) {
        const rows = await source
          .selectFrom(table)
          .selectAll()
          .orderBy(sql`rowid`)
          .limit(ROWS_AT_ONCE)
          .offset(offset)
          .execute();
        if (rows.length === 0) break;
        const result = await tx
          .insertInto(table)
          .values(rows)
          .onConflict((conflict) => conflict.doNothing())
          .executeTakeFirstOrThrow();
        added += Number(result.numInsertedOrUpdatedRows);
      }
    return added;
  });
}
