import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { AmbitError } from "@/lib/model/errors";
import { nextEnv } from "@/scripts/runtime/next";

interface TestArgs {
  env: NodeJS.ProcessEnv;
  /** The other arguments, for Vitest or Playwright. */
  runnerArgs: string[];
}

/** `--shared <folder>` adds the tests that read real governance payloads from its `payloads` folder. */
export function parseTestArgs(args: string[]): TestArgs {
  const runnerArgs = args.flatMap((arg) => /^(--shared)=(.*)$/.exec(arg)?.slice(1) ?? arg);
  const index = runnerArgs.indexOf("--shared");
  const shared = index < 0 ? "" : sharedFolder(runnerArgs.splice(index, 2)[1]);
  return { env: nextEnv({ ...process.env, AMBIT_OFFLINE: "1", AMBIT_SHARED_DIR: shared }), runnerArgs };
}

function sharedFolder(path: string | undefined): string {
  if (!path) throw new AmbitError("invalid-argument", "--shared needs a folder.");
  const folder = resolve(process.env.INIT_CWD ?? ".", path);
  if (existsSync(join(folder, "payloads"))) return folder;
  throw new AmbitError("invalid-argument", `--shared names ${folder}, which has no payloads folder.`);
}
