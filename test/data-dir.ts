import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, vi } from "vitest";

/** Gives each test of the file an empty store, and undoes the settings that it stubbed. */
export function useFreshStore() {
  const root = mkdtempSync(join(tmpdir(), "ambit-"));
  beforeEach(() => {
    vi.stubEnv("AMBIT_DATA_DIR", mkdtempSync(join(root, "data-")));
    return () => vi.unstubAllEnvs();
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));
}
