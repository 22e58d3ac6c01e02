import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { PROJECT_ROOT } from "@/scripts/runtime/layout";

/** As in a new terminal: without Ambit's settings, or what `npm run` adds. */
export function usersEnv(settings: Record<string, string> = {}): NodeJS.ProcessEnv {
  const ours = /^(AMBIT_|PORT$|DATABASE_URL$|INIT_CWD$|FORCE_COLOR$|npm_(package|lifecycle|config_local)_)/;
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name));
  return { ...Object.fromEntries(kept), ...settings } as NodeJS.ProcessEnv;
}

export async function outputOf(folder: string, command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd: folder, env: usersEnv() })).stdout.trim();
}

/** A new repository with this one's files as they are now, committed or not. */
export async function copyRepository(folder: string): Promise<void> {
  const files = await outputOf(PROJECT_ROOT, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const file of files.split("\0").filter((file) => file && existsSync(join(PROJECT_ROOT, file))))
    cpSync(join(PROJECT_ROOT, file), join(folder, file));
  const identity = ["-c", "user.name=Ambit", "-c", "user.email=ambit@example.com"];
  await outputOf(folder, "git", "init");
  await outputOf(folder, "git", "add", ".");
  await outputOf(folder, "git", ...identity, "commit", "--quiet", "--no-gpg-sign", "--message", "Copy");
}

/** Somebody's project, with Ambit as its one dependency. */
export async function installIn(folder: string, ...args: string[]): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  await outputOf(folder, "npm", "install", "--no-audit", ...args);
}

/** Each of the installed package's files and folders, with the time of its last change. */
export function packageContents(project: string): Record<string, number> {
  const folder = join(project, "node_modules", "ambit");
  const paths = [".", ...readdirSync(folder, { recursive: true, encoding: "utf8" })];
  return Object.fromEntries(paths.map((path) => [path, statSync(join(folder, path)).mtimeMs]));
}

export function filesIn(folder: string): { path: string; bytes: number }[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => ({
    path,
    bytes: statSync(join(folder, path)).size,
  }));
}
