import { build } from "esbuild";
import { PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { dependencies, optionalDependencies } from "../../package.json";

/**
 * Bundled because Node cannot load them: the first has imports without extensions, and we import JSON from
 * the second.
 */
const INLINED = ["evm-proxy-detection", "i18n-iso-countries"];

/** Neither Node nor tsx runs TypeScript with aliases inside node_modules. */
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
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter(
      (name) => !INLINED.includes(name),
    ),
  });
}
