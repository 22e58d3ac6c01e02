import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compileAll, copyCompiledContracts } from "@/sandbox/artifacts/compile";
import { PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { distDir, nextCommand, nextEnv } from "@/scripts/runtime/next";
import { bundleCommands } from "../pack/bundle-commands";
import { completeServer, copyServer } from "../pack/standalone";
import { sourceHash } from "../source-hash";
import { runNode } from "../step";

const stampFile = (): string => join(distDir(), "SOURCE_HASH");

async function buildConsole(): Promise<void> {
  // Taken first, so that an edit made during the build leaves it stale.
  const hash = sourceHash(PROJECT_ROOT);
  rmSync(stampFile(), { force: true });
  const building = runNode("The build", nextCommand("build"), nextEnv());
  // Compiled during the build, since it would otherwise take most of the demo's first start.
  compileAll();
  await building;
  completeServer();
  writeFileSync(stampFile(), hash);
}

export async function ensureBuilt(): Promise<void> {
  if (existsSync(stampFile()) && readFileSync(stampFile(), "utf8") === sourceHash(PROJECT_ROOT)) return;
  console.log("Building the console…");
  await buildConsole();
}

/** Fills dist/ with everything that runs without the development dependencies, so that it builds and writes nothing there. */
export async function fillDist(): Promise<void> {
  rmSync(PACKAGED.root, { recursive: true, force: true });
  await bundleCommands();
  copyServer();
  copyCompiledContracts(PACKAGED.contracts);
}

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  await buildConsole();
  await fillDist();
}
