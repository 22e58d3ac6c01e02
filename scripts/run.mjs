// The entry to every npm script. It runs in a fresh clone, so it imports no package until it has installed them.
import { fileURLToPath } from "node:url";
import { ensureInstalled } from "./install.mjs";
import { nodeVersionProblem } from "./node-version.mjs";

/** @type {Map<string, import("./install.mjs").Need>} */
const COMMANDS = new Map([
  ["demo", "sandbox"],
  ["dev", "sandbox"],
  ["lint", "sandbox"],
  ["format", "build"],
  ["typecheck", "sandbox"],
  ["test", "sandbox"],
  ["test-unit", "sandbox"],
  ["test-e2e", "sandbox"],
  ["test-checker", "sandbox"],
  ["test-install", "sandbox"],
  ["pack", "sandbox"],
  ["screenshots", "sandbox"],
  ["bench", "sandbox"],
  ["build", "build"],
  ["start", "server"],
]);

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

const [name = "", ...args] = process.argv.slice(2);
const problem = nodeVersionProblem();
if (problem) fail(problem);

process.env.INIT_CWD ??= process.cwd();
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
ensureInstalled(COMMANDS.get(name) ?? fail(`Usage: node scripts/run.mjs ${[...COMMANDS.keys()].join("|")}`));

// npm runs us through a shell, which dies of a SIGTERM without passing it on.
if (process.env.npm_lifecycle_event) {
  const shell = process.ppid;
  setInterval(() => process.ppid === shell || process.kill(process.pid, "SIGTERM"), 500).unref();
}

// These packages have a thousand modules, which load much faster before tsx hooks every import.
if (name === "demo") await Promise.all([import("viem"), import("@safe-global/api-kit")]);
(await import("tsx/esm/api")).register();
try {
  const command = await import(`./commands/${name}.ts`);
  await command.run(args);
} catch (error) {
  const { name, code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  if (name === "AmbitError" || String(code).startsWith("ERR_PARSE_ARGS")) fail(message);
  throw error;
}
