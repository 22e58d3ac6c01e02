#!/usr/bin/env node
// Unlike the npm scripts it stays in the caller's folder, whose files and configuration it reads.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { register } from "tsx/esm/api";

const USAGE = `Usage:
  ambit inspect <chain:address> [--block <number>] [--json | --format <csv|markdown>]
  ambit review <file> [--safe <chain:address>] [--nonce <number>] [--fail-on <severity>] [--json | --format …]
  ambit move-to-postgres

Exits with 1 when a review fails, and with 2 on an error or an incomplete answer.`;

const [name = "", ...args] = process.argv.slice(2);
if (name === "--version")
  console.log(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version);
else if ([name, ...args].includes("--help")) console.log(USAGE);
else if (!["inspect", "review", "move-to-postgres"].includes(name)) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  register({ tsconfig: fileURLToPath(new URL("../tsconfig.json", import.meta.url)) });
  try {
    process.exitCode = await (await import(`./commands/${name}.ts`)).run(args);
  } catch (error) {
    const { name, code, message } = /** @type {NodeJS.ErrnoException} */ (error);
    console.error(name === "AmbitError" || code ? message : error);
    process.exitCode = 2;
  }
}
