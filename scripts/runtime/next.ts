import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { IS_PACKAGED, PACKAGED, PROJECT_ROOT } from "./layout";

/**
 * On a large machine V8 lets the heap grow to four times what is in use before it collects. Node.js 24 also takes
 * a larger young generation than 20 does.
 */
const THRIFTY_HEAP = ["--heap-growing-percent=70", "--max-semi-space-size=16"];

/** Arguments for Node that run Next's command line, in a clone. */
export function nextCommand(command: string, ...args: string[]): string[] {
  return [createRequire(import.meta.url).resolve("next/dist/bin/next"), command, PROJECT_ROOT, ...args];
}

/** Arguments for Node that run the built server. It listens where `HOSTNAME` and `PORT` say, and changes to its own folder. */
export function serverCommand(): string[] {
  return [...THRIFTY_HEAP, join(serverDir(), "server.js")];
}

/** Next chooses NODE_ENV itself, unless a test runner's is passed down. */
export function nextEnv(env: Record<string, string | undefined> = process.env): NodeJS.ProcessEnv {
  const { NODE_ENV: _, ...rest } = env;
  return { ...rest, NEXT_TELEMETRY_DISABLED: "1" } as unknown as NodeJS.ProcessEnv;
}

export function distDir(): string {
  return resolve(PROJECT_ROOT, process.env.AMBIT_DIST_DIR || ".next");
}

export function serverDir(): string {
  return IS_PACKAGED ? PACKAGED.console : join(distDir(), "standalone");
}
