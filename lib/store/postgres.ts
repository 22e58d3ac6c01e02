import { type Dialect, PostgresDialect } from "kysely";
import pg from "pg";
import { getSettings } from "@/lib/config/settings";
import { singleton } from "@/lib/model/singleton";

const pools = singleton("postgres-pools", () => new Map<string, pg.Pool>());

/** Locks have a pool of their own: their holders need connections to write with. */
function poolFor(url: string, use: "queries" | "locks"): pg.Pool {
  const known = pools.get(use + url);
  if (known) return known;
  const pool = new pg.Pool({
    connectionString: url,
    max: 10,
    allowExitOnIdle: true,
    connectionTimeoutMillis: use === "queries" ? 10_000 : 0,
  });
  // Without an error listener, a dropped connection would crash the process. Its next user gets the error.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  pools.set(use + url, pool);
  return pool;
}

export function postgresDialect(url: string): Dialect {
  return new PostgresDialect({ pool: poolFor(url, "queries") });
}

/**
 * Runs `work` under an advisory lock shared by all instances. The lock only avoids duplicate work, so `work`
 * runs even if locking fails.
 */
export async function withInstanceLock<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const { databaseUrl } = getSettings();
  const client = databaseUrl
    ? await poolFor(databaseUrl, "locks")
        .connect()
        .catch(() => undefined)
    : undefined;
  try {
    await client?.query("select pg_advisory_lock(hashtextextended($1, 0))", [name]).catch(() => undefined);
    return await work();
  } finally {
    // Ending the session frees the lock, as the death of the process would.
    client?.release(true);
  }
}
