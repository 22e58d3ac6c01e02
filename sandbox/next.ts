import { createRequire } from "node:module";
import { resolve } from "node:path";
import { PROJECT_ROOT } from "./process";

/** Arguments for Node that run Next's command line. */
export function nextCommand(...args: string[]): string[] {
  return [createRequire(import.meta.url).resolve("next/dist/bin/next"), ...args];
}

/** Next chooses NODE_ENV itself, unless a test runner's is passed down. */
export function nextEnv(env: Record<string, string | undefined> = process.env): NodeJS.ProcessEnv {
  const { NODE_ENV: _, ...rest } = env;
  return { ...rest, NEXT_TELEMETRY_DISABLED: "1" } as unknown as NodeJS.ProcessEnv;
}

export function distDir(): string {
  return resolve(PROJECT_ROOT, process.env.AMBIT_DIST_DIR || ".next");
}
