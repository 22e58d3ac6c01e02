import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { distDir, nextCommand, nextEnv } from "@/sandbox/next";
import { PROJECT_ROOT } from "@/sandbox/process";
import { sourceHash } from "../source-hash";
import { runNode } from "../step";

const STAMP = join(distDir(), "SOURCE_HASH");

export async function run(args: string[] = []): Promise<void> {
  parseArgs({ args });
  // Taken first, so that an edit made during the build leaves it stale.
  const hash = sourceHash(PROJECT_ROOT);
  rmSync(STAMP, { force: true });
  await runNode("The build", nextCommand("build"), nextEnv());
  writeFileSync(STAMP, hash);
}

export async function ensureBuilt(): Promise<void> {
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === sourceHash(PROJECT_ROOT)) return;
  console.log("Building the console…");
  await run();
}
