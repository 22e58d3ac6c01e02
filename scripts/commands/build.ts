import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compileAll } from "@/sandbox/artifacts/compile";
import { IS_PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { distDir, nextCommand, nextEnv } from "@/scripts/runtime/next";
import { hasDemoPackages } from "../optional-packages";
import { sourceHash } from "../source-hash";
import { runNode } from "../step";

const stampFile = (): string => join(distDir(), "SOURCE_HASH");

export async function run(args: string[] = []): Promise<void> {
  parseArgs({ args });
  // Taken first, so that an edit made during the build leaves it stale.
  const hash = sourceHash(PROJECT_ROOT);
  rmSync(stampFile(), { force: true });
  const building = runNode("The build", nextCommand("build"), nextEnv());
  // Compiled during the build, since it would otherwise take most of the demo's first start.
  if (hasDemoPackages()) compileAll();
  await building;
  writeFileSync(stampFile(), hash);
}

export async function ensureBuilt(): Promise<void> {
  if (IS_PACKAGED) return;
  if (existsSync(stampFile()) && readFileSync(stampFile(), "utf8") === sourceHash(PROJECT_ROOT)) return;
  console.log("Building the console…");
  await run();
}
