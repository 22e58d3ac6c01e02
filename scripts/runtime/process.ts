import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import { PROJECT_ROOT } from "./layout";

export const TETHER: string = join(PROJECT_ROOT, "scripts", "tether.mjs");
const KEPT_OUTPUT_LENGTH = 8_000;

export interface Tethered {
  child: ChildProcessWithoutNullStreams;
  exited: Promise<void>;
  /** The last of what it printed, for error messages. */
  output(): string;
  stop(): Promise<void>;
}

/** Starts a process that cannot outlive this one. */
export function startTethered(command: string, args: string[], env?: NodeJS.ProcessEnv): Tethered {
  const child = spawn(process.execPath, [TETHER, command, ...args], { cwd: PROJECT_ROOT, env });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (chunk: string) => {
      output = (output + chunk).slice(-KEPT_OUTPUT_LENGTH);
    });
  }
  const exited = new Promise<void>((resolve) => child.once("close", () => resolve()));
  return {
    child,
    exited,
    output: () => output,
    stop: () => {
      child.stdin.destroy();
      return exited;
    },
  };
}
