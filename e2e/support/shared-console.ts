import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "libsql";
import { serveDemo } from "@/sandbox/console/demo";

function emptyUserData(file) {
  if (!existsSync(file)) return;
  const database = new Database(file);
  database.exec("pragma busy_timeout = 10000");
  const tables = database
    .prepare("select name from sqlite_master where type = 'table' and name not like 'kysely%'")
    .all();
  for (const { name } of tables) database.exec(`delete from ${name}`);
  database.close();
}

/** One server for all of a worker's tests, since a cold one costs seconds. To it, a chain that was put back has reorganised. */
export async function startSharedConsole(chains, dev) {
  const folder = mkdtempSync(join(tmpdir(), "ambit-"));
  const demo = await serveDemo(chains, { dev, seed: false, env: { AMBIT_DATA_DIR: folder } });
  return {
    async afresh(seed = true) {
      emptyUserData(join(folder, "data.db"));
      if (seed) await chains.seed(demo.url);
      return demo;
    },
    async stop() {
      await demo.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
