import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @typedef {Record<string, { version?: string, optional?: boolean, dev?: boolean, devOptional?: boolean }>} Packages */
/** @typedef {"server" | "all"} Need A built server runs without the development dependencies. */

/**
 * @param {string} lockfile
 * @returns {Packages}
 */
function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, "utf8")).packages : {};
}

/**
 * @param {Packages} wanted From package-lock.json.
 * @param {Packages} installed From npm's own record of node_modules.
 * @param {Need} need
 * @returns {boolean}
 */
export function isInstalled(wanted, installed, need) {
  return Object.entries(wanted).every(([path, { version, optional, dev, devOptional }]) => {
    if (installed[path]) return installed[path].version === version;
    return path === "" || optional || (need === "server" && (dev || devOptional));
  });
}

/**
 * @param {Need} need
 * @returns {void}
 */
export function ensureInstalled(need) {
  if (isInstalled(packagesIn("package-lock.json"), packagesIn("node_modules/.package-lock.json"), need))
    return;
  // Starting a production server must not change its packages or contact a registry.
  if (need === "server") {
    console.error('The dependencies are missing or differ from package-lock.json. Run "npm ci" first.');
    process.exit(1);
  }
  console.log("Installing dependencies…");
  // The npm that runs us passes its own flags down, such as those of `npm pack --dry-run`.
  const flags = "--include=dev --include=optional --no-dry-run --no-global --loglevel=error";
  // On Windows npm is a script, which only a shell can run.
  const { status } = spawnSync(`npm ci ${flags}`, {
    shell: true,
    stdio: "inherit",
  });
  if (status === 0) return;
  console.error("The dependencies could not be installed: npm's message is above.");
  process.exit(1);
}
