import { createRequire } from "node:module";
import { AmbitError } from "@/lib/model/errors";
import { dependencies } from "../package.json";

/** libsql keeps its binary for each platform in an optional package, which `npm install --omit=optional` leaves out. */
export function requireSqlite(): void {
  try {
    createRequire(import.meta.url)("libsql");
  } catch (cause) {
    const binary = /Cannot find module '(@libsql\/[\w-]+)'/.exec(String(cause))?.[1];
    if (!binary) throw cause;
    const message = `SQLite's binary is missing. Install it with "npm install --omit=optional ${binary}@${dependencies.libsql}".`;
    throw new AmbitError("sqlite-not-installed", message, 500, { cause });
  }
}
