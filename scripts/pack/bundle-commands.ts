import { build } from "esbuild";
import { PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { dependencies } from "../../package.json";

/** The bundled CommonJS packages call `require`, which an ES module lacks. */
const WITH_REQUIRE =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';

/** Only the `dependencies`, which load files from their own folders, stay outside the bundle. */
export async function bundleCommands(): Promise<void> {
  await build({
    absWorkingDir: PROJECT_ROOT,
    entryPoints: { cli: "scripts/cli.ts", "evm-worker": "lib/evm/worker/main.ts" },
    outdir: PACKAGED.root,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    banner: { js: WITH_REQUIRE },
    external: [...Object.keys(dependencies), "./build"],
  });
}
