import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["{app,lib,sandbox,scripts,components,contracts-abi,test}/**/*.test.{ts,tsx}"],
    env: { AMBIT_OFFLINE: "1", DATABASE_URL: "" },
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    isolate: false,
    setupFiles: ["test/fresh-file.ts"],
    // Its ESM build imports without extensions, which Node refuses.
    server: { deps: { inline: ["evm-proxy-detection"] } },
  },
});
