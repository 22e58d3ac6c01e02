import { build } from "esbuild";
import { PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { dependencies, optionalDependencies } from "../../package.json";

/** Node refuses the first's imports without extensions, and our import of JSON from the second. */
const INLINED = ["evm-proxy-detection", "i18n-iso-countries"];

/** Neither Node nor tsx runs TypeScript with aliases inside node_modules. */
export async function bundleCommands(): Promise<void> {
  await build({
    absWorkingDir: PROJECT_ROOT,
    entryPoints: ["scripts/cli.ts"],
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
