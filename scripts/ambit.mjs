#!/usr/bin/env node
// Unlike the npm scripts it stays in the caller's folder, whose files and configuration it reads.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { COMMANDS, helpFor } from "./help.mjs";
import { nodeVersionProblem } from "./node-version.mjs";

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(2);
}

/** @returns {Promise<typeof import("./cli")>} The source in a clone, and its bundle once installed or pruned. */
async function loadCli() {
  const source = new URL("cli.ts", import.meta.url);
  if (existsSync(source) && existsSync(new URL("../node_modules/tsx", import.meta.url))) {
    const { register } = await import("tsx/esm/api");
    register({ tsconfig: fileURLToPath(new URL("../tsconfig.json", import.meta.url)) });
    return import(source.href);
  }
  const bundle = new URL("../dist/cli.js", import.meta.url);
  if (!existsSync(bundle))
    fail(
      'This copy of Ambit was never built. In a clone, run "npm ci". Otherwise install it again without --ignore-scripts, or from a tarball.',
    );
  return import(bundle.href);
}

const [name = "", ...args] = process.argv.slice(2);
if (["--version", "-v"].includes(name))
  console.log(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version);
else if (name === "help") console.log(helpFor(args[0] ?? ""));
else if ([name, ...args].some((arg) => ["--help", "-h"].includes(arg))) console.log(helpFor(name));
else {
  const problem = COMMANDS.has(name) ? nodeVersionProblem() : helpFor(name);
  if (problem) fail(problem);
  await (await loadCli()).runCommand(name, args);
}
