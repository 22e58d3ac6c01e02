import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { copyCompiledContracts } from "@/sandbox/artifacts/compile";
import { PACKAGED } from "@/scripts/runtime/layout";
import { bundleCommands } from "../pack/bundle-commands";
import { copyConsole } from "../pack/copy-console";
import { ensureBuilt } from "./build";

/** Fills dist/ with everything that an installed package runs, so that it builds and writes nothing there. */
export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  // A build records its folder's name, so the package must use the default one.
  delete process.env.AMBIT_DIST_DIR;
  await ensureBuilt();
  rmSync(PACKAGED.root, { recursive: true, force: true });
  await bundleCommands();
  await copyConsole();
  copyCompiledContracts(PACKAGED.contracts);
}
