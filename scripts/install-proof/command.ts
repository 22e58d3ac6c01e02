import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { usersEnv } from "./project";

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  /** Waits until it has printed this, and gives the pattern's group. */
  printed(pattern: RegExp): Promise<string>;
  /** Presses Ctrl-C, and fails unless all of its processes end. */
  interrupt(): Promise<void>;
  ended: Promise<Outcome>;
}

const started: ChildProcessWithoutNullStreams[] = [];

/** False when the group has no process left. */
function signalGroup({ pid }: ChildProcessWithoutNullStreams, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-Number(pid), signal);
  } catch {
    return false;
  }
}

export function ambit(project: string, args: string[], settings: Record<string, string> = {}): Running {
  return start(project, join(project, "node_modules", ".bin", "ambit"), args, settings);
}

/** Runs a command in a process group of its own, as a shell does. */
export function start(
  project: string,
  command: string,
  args: string[],
  settings: Record<string, string>,
): Running {
  const child = spawn(command, args, {
    cwd: project,
    env: usersEnv({ AMBIT_OFFLINE: "1", ...settings }),
    detached: true,
  });
  started.push(child);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk: string) => {
      output[name] += chunk;
    });
  }
  return {
    ended: once(child, "close").then(([code]) => ({ code, ...output })),
    async printed(pattern) {
      const printed = (): string => output.stdout + output.stderr;
      const isSettled = (): boolean => pattern.test(printed()) || child.exitCode !== null;
      await expect.poll(isSettled, { intervals: [100], timeout: 200_000 }).toBe(true);
      expect(printed()).toMatch(pattern);
      return pattern.exec(output.stdout)?.[1] ?? "";
    },
    async interrupt() {
      expect(signalGroup(child, "SIGINT"), "still running").toBe(true);
      await expect.poll(() => signalGroup(child, 0), { message: "a process is left" }).toBe(false);
      expect(output.stderr).toBe("");
    },
  };
}

/** For what a failed test leaves running. */
export function stopCommands(): void {
  for (const child of started.splice(0)) if (child.exitCode === null) signalGroup(child, "SIGTERM");
}
