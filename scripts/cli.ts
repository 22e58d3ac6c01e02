import { AmbitError } from "@/lib/model/errors";
import { loadEnvFiles } from "./env-files";
import { requireSqlite } from "./require-sqlite";

interface Command {
  /** May give the exit code. */
  run(args: string[]): Promise<unknown>;
}

const COMMANDS: Record<string, () => Promise<Command>> = {
  demo: () => import("./commands/demo"),
  serve: () => import("./commands/start"),
  init: () => import("./commands/init"),
  inspect: () => import("./commands/inspect"),
  review: () => import("./commands/review"),
  snapshot: () => import("./commands/snapshot"),
  verify: () => import("./commands/verify"),
  plan: () => import("./commands/plan"),
  doctor: () => import("./commands/doctor"),
  "move-to-postgres": () => import("./commands/move-to-postgres"),
};

export async function runCommand(name: string, args: string[]): Promise<void> {
  try {
    const load = COMMANDS[name];
    if (!load) throw new AmbitError("usage", `Ambit has no command "${name}".`);
    if (name !== "demo") loadEnvFiles();
    requireSqlite();
    const exitCode = await (await load()).run(args);
    if (typeof exitCode === "number") process.exitCode = exitCode;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    console.error(code ? message : error);
    process.exitCode = 2;
  }
}
