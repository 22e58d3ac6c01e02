import type { Kysely, Migration } from "kysely";
import { openDatabase } from "./open-database";

export interface CacheTables {
  log_streams: { id: string; revision: string; coverage: string };
  log_chunks: { stream: string; from_block: number; to_block: number; logs: string };
}

const migrations: Record<string, Migration> = {
  "0001-logs": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("log_streams")
        .ifNotExists()
        .addColumn("id", "text", (column) => column.primaryKey())
        .addColumn("revision", "text", (column) => column.notNull())
        .addColumn("coverage", "text", (column) => column.notNull())
        .execute();
      await db.schema
        .createTable("log_chunks")
        .ifNotExists()
        .addColumn("stream", "text", (column) => column.notNull())
        .addColumn("from_block", "bigint", (column) => column.notNull())
        .addColumn("to_block", "bigint", (column) => column.notNull())
        .addColumn("logs", "text", (column) => column.notNull())
        .addPrimaryKeyConstraint("log_chunks_key", ["stream", "from_block"])
        .execute();
    },
  },
};

/** What can be read from the chain again. Safe to delete. */
export function cacheDatabase(): Promise<Kysely<CacheTables>> {
  return openDatabase({ file: "cache.db", migrations, disposable: true });
}
