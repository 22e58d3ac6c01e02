import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AmbitError } from "@/lib/model/errors";
import { PROJECT_ROOT } from "@/scripts/runtime/layout";
import { TETHER } from "@/scripts/runtime/process";

/** Runs a command in our terminal until it ends, or we do. */
export async function exitCodeOf(command: string, args: string[], env?: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(process.execPath, [TETHER, command, ...args], {
    env,
    stdio: ["pipe", "inherit", "inherit"],
  });
  const [code] = await once(child, "exit");
  return code ?? 1;
}

export async function runNode(
  name: string,
  args: string[],
  env?: NodeJS.ProcessEnv,
  node: string = process.execPath,
): Promise<void> {
  if ((await exitCodeOf(node, args, env)) !== 0) throw new AmbitError("step-failed", `${name} failed.`);
}

/** One of the checks, under a heading. */
export function runStep(name: string, args: string[], env?: NodeJS.ProcessEnv, node?: string): Promise<void> {
  console.log(`\n── ${name}`);
  return runNode(name, args, env, node);
}

/** A package's command as a script for Node, which needs no shell on any platform. */
export function binOf(packageName: string, command: string): string {
  const folder = join(PROJECT_ROOT, "node_modules", packageName);
  return join(folder, JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).bin[command]);
}
