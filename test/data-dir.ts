import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, vi } from "vitest";
import { freshDatabaseUrl } from "./postgres";

export const IS_ON_POSTGRES = process.env.AMBIT_TEST_STORE === "postgres";

/** Gives each test of the file an empty store, and undoes the settings that it stubbed. */
export function useFreshStore() {
  const root = mkdtempSync(join(tmpdir(), "ambit-"));
  beforeEach(async () => {
    vi.stubEnv("AMBIT_DATA_DIR", mkdtempSync(join(root, "data-")));
    vi.stubEnv("DATABASE_URL", IS_ON_POSTGRES ? await freshDatabaseUrl() : "");
    return () => vi.unstubAllEnvs();
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));
}
