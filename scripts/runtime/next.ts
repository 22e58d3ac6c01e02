import { createRequire } from "node:module";
import { resolve } from "node:path";
import { IS_PACKAGED, PACKAGED, PROJECT_ROOT } from "./layout";

const CONSOLE_DIR = IS_PACKAGED ? PACKAGED.console : PROJECT_ROOT;

/** On a large machine V8 lets the heap grow to four times what is in use before it collects. */
const THRIFTY_HEAP = "--heap-growing-percent=70";

/** Arguments for Node that run Next's command line. */
export function nextCommand(command: string, ...args: string[]): string[] {
  const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
  return [...(command === "start" ? [THRIFTY_HEAP] : []), next, command, CONSOLE_DIR, ...args];
}

/** Next chooses NODE_ENV itself, unless a test runner's is passed down. */
export function nextEnv(env: Record<string, string | undefined> = process.env): NodeJS.ProcessEnv {
  const { NODE_ENV: _, ...rest } = env;
  return { ...rest, NEXT_TELEMETRY_DISABLED: "1" } as unknown as NodeJS.ProcessEnv;
}

export function distDir(): string {
  return resolve(CONSOLE_DIR, (!IS_PACKAGED && process.env.AMBIT_DIST_DIR) || ".next");
}
