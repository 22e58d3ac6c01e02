import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { AmbitError } from "@/lib/model/errors";
import { nextCommand, nextEnv } from "@/scripts/runtime/next";
import { ensureChromium } from "../chromium";
import { binOf, runNode } from "../step";
import { ensureBuilt } from "./build";

/** `--shared <folder>` adds the checks that read real governance payloads from its `payloads` folder. */
export async function run(args: string[]): Promise<void> {
  const { shared } = parseArgs({ args, options: { shared: { type: "string" } } }).values;
  const env = nextEnv({
    ...process.env,
    AMBIT_OFFLINE: "1",
    AMBIT_SHARED_DIR: shared === undefined ? "" : sharedFolder(shared),
    AMBIT_CHROMIUM: await ensureChromium(),
  });
  const step = (name: string, command: string[]): Promise<void> => {
    console.log(`\n── ${name}`);
    return runNode(name, command, env);
  };

  await step("Lint", [binOf("@biomejs/biome", "biome"), "check"]);
  await step("Layers", [
    binOf("dependency-cruiser", "depcruise"),
    "app",
    "components",
    "contracts-abi",
    "lib",
    "sandbox",
    "scripts",
  ]);
  // A fresh clone lacks the types that Next generates for routes and assets.
  await step("Route types", nextCommand("typegen"));
  await step("Types", [binOf("typescript", "tsc"), "--noEmit"]);
  await step("Unit tests", [binOf("vitest", "vitest"), "run"]);
  if (env.AMBIT_TEST_POSTGRES) {
    console.log("\n── The store on PostgreSQL");
    await runNode(
      "The store on PostgreSQL",
      [binOf("vitest", "vitest"), "run", "lib/store", "lib/safe/built-in"],
      { ...env, AMBIT_TEST_STORE: "postgres" },
    );
  }
  await ensureBuilt();
  await step("Browser tests", [binOf("@playwright/test", "playwright"), "test"]);
  console.log(`\nAll checks passed${shared === undefined ? "; those that need --shared were skipped" : ""}.`);
}

function sharedFolder(path: string): string {
  const folder = resolve(process.env.INIT_CWD ?? ".", path);
  if (existsSync(join(folder, "payloads"))) return folder;
  throw new AmbitError("invalid-argument", `--shared names ${folder}, which has no payloads folder.`);
}
