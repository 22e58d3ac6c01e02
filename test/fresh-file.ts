import { vi } from "vitest";

// Test files share a process, since loading the packages again for each would take a third of the run.
// Each still gets Ambit's own modules, caches and settings afresh.
vi.resetModules();
vi.unstubAllEnvs();
for (const key of Object.getOwnPropertySymbols(globalThis))
  if (key.description?.startsWith("ambit.")) delete globalThis[key];
