// The entry to every npm script. It runs in a fresh clone, so it imports no package until it has installed them.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ensureInstalled } from "./install.mjs";
import { nodeVersionProblem } from "./node-version.mjs";

const COMMANDS = [
  ...["demo", "dev", "build", "start", "pack", "lint", "format", "typecheck", "bench", "screenshots"],
  ...["test", "test-unit", "test-e2e", "test-checker", "test-install"],
];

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
if (!COMMANDS.includes(name)) fail(`Usage: node scripts/run.mjs ${COMMANDS.join("|")}`);
ensureInstalled(name === "start" ? "server" : "all");

// npm runs us through a shell, which dies of a SIGTERM without passing it on.
if (process.env.npm_lifecycle_event) {
  const shell = process.ppid;
  setInterval(() => process.ppid === shell || process.kill(process.pid, "SIGTERM"), 500).unref();
}

/** @returns {Promise<void>} */
async function runSource() {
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
}

/**
 * After `npm prune --omit=dev`, only the bundle that the build made can run.
 * @returns {Promise<void>}
 */
async function serveBundle() {
  const bundle = new URL("../dist/cli.js", import.meta.url);
  if (!existsSync(bundle)) fail('There is no build yet. Run "npm run build" first.');
  await (await import(bundle.href)).runCommand("serve", args);
}

await (existsSync("node_modules/tsx") ? runSource() : serveBundle());
