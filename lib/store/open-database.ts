import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { Kysely, type Migration, Migrator, type SqliteDatabase, SqliteDialect } from "kysely";
import Database from "libsql";
import { getSettings } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import { postgresDialect } from "./postgres";

export interface DatabaseSpec {
  file: string;
  /** Applied in the order of their names. A released migration never changes. */
  migrations: Record<string, Migration>;
  /** A disposable database trades durability for speed, and starts afresh when it is damaged. */
  disposable: boolean;
}

const opened = singleton("databases", () => new Map<string, Promise<unknown>>());

async function migrate(
  db: Kysely<unknown>,
  migrations: DatabaseSpec["migrations"],
  migrationTableName?: string,
): Promise<Kysely<unknown>> {
  const provider = { getMigrations: async () => migrations };
  const { error } = await new Migrator({ db, provider, migrationTableName }).migrateToLatest();
  if (error) throw error;
  return db;
}

function unavailable(name: string, advice: string, cause: Error): AmbitError {
  const reason = /corrupted migrations/.test(cause.message)
    ? "was written by a newer release of Ambit"
    : `cannot be opened. ${advice}`;
  return new AmbitError("store-unavailable", `${name} ${reason}.`, 500, { cause });
}

export function openDatabase<Tables>(spec: DatabaseSpec): Promise<Kysely<Tables>> {
  const { databaseUrl } = getSettings();
  if (!databaseUrl) return openSqlite(spec);
  const key = `${spec.file} ${databaseUrl}`;
  const open = (): Promise<Kysely<unknown>> =>
    migrate(
      new Kysely({ dialect: postgresDialect(databaseUrl) }),
      spec.migrations,
      spec.disposable ? "cache_migration" : undefined,
    );
  const database =
    opened.get(key) ??
    // Two instances may create the migrations' own tables at once. The loser then finds them.
    open()
      .catch(open)
      .catch((cause: Error) => {
        opened.delete(key);
        throw unavailable(
          "The database at DATABASE_URL",
          "Check that it is running, and that its user may create tables",
          cause,
        );
      });
  opened.set(key, database);
  return database as Promise<Kysely<Tables>>;
}

export function openSqlite<Tables>(spec: DatabaseSpec): Promise<Kysely<Tables>> {
  const path = join(/* turbopackIgnore: true */ getSettings().dataDir, spec.file);
  let database = opened.get(path);
  if (!database) {
    database = connect(path, spec)
      .catch((error: Error) => {
        if (spec.disposable && /not a database|malformed|corrupted migrations/.test(error.message)) {
          for (const suffix of ["", "-wal", "-shm"]) rmSync(path + suffix, { force: true });
        }
        // Also covers two processes that migrate at once: the loser now finds the work done.
        return connect(path, spec);
      })
      .catch((cause: Error) => {
        opened.delete(path);
        throw unavailable(
          `${spec.file} in AMBIT_DATA_DIR`,
          "Check that the folder is writable and the file intact",
          cause,
        );
      });
    opened.set(path, database);
  }
  return database as Promise<Kysely<Tables>>;
}

async function connect(path: string, { migrations, disposable }: DatabaseSpec): Promise<Kysely<unknown>> {
  mkdirSync(dirname(path), { recursive: true });
  const sqlite = new Database(path);
  try {
    sqlite.exec("pragma busy_timeout = 10000");
    sqlite.exec("pragma journal_mode = wal");
    sqlite.exec(`pragma synchronous = ${disposable ? "normal" : "full"}`);
    const db = new Kysely<unknown>({
      dialect: new SqliteDialect({ database: sqlite as unknown as SqliteDatabase }),
    });
    return await migrate(db, migrations);
  } catch (error) {
    sqlite.close();
    throw error;
  }
}
