// What `npm install --omit=optional` leaves out, reported in one line.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { AmbitError } from "@/lib/model/errors";
import { optionalDependencies } from "../package.json";

const require = createRequire(import.meta.url);

/** Not `require.resolve`: some packages export no package.json, and some have no entry point. */
function manifestOf(name: string): string | undefined {
  return require.resolve
    .paths(name)
    ?.map((folder) => join(folder, name, "package.json"))
    .find(existsSync);
}

export function hasDemoPackages(): boolean {
  return Object.keys(optionalDependencies).every(manifestOf);
}

export function requireDemoPackages(): void {
  if (hasDemoPackages()) return;
  throw new AmbitError(
    "demo-not-installed",
    'The demo needs Ambit\'s optional packages. Install them with "npm install --include=optional".',
  );
}

/** libsql keeps its binary for each platform in an optional package. */
export function requireSqlite(): void {
  try {
    require("libsql");
  } catch (cause) {
    const binary = /Cannot find module '(@libsql\/[\w-]+)'/.exec(String(cause))?.[1];
    const manifest = manifestOf("libsql");
    if (!binary || !manifest) throw cause;
    const { version } = JSON.parse(readFileSync(manifest, "utf8"));
    const message = `SQLite's binary is missing. Install it with "npm install --omit=optional ${binary}@${version}".`;
    throw new AmbitError("sqlite-not-installed", message, 500, { cause });
  }
}
