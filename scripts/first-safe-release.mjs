// Safe 1.0.0 cannot be a dependency: its install script fails without Truffle, and would fail `npm ci`.
// So its tarball is downloaded with npm, checked, and read without being installed.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

const PACKAGE = "@gnosis.pm/safe-contracts@1.0.0";
const TARBALL = "gnosis.pm-safe-contracts-1.0.0.tgz";
const INTEGRITY =
  "sha512-IT40DhKr1tAWRcSTpZ0wRfC9thrHzNzHzaPBQHP0Jq8fLVj+MIrRxY1adBZUppQ4W58XXnK0K/qj7IbyyigHlA==";
const CACHE = fileURLToPath(new URL("../node_modules/.cache/ambit", import.meta.url));
const TAR_BLOCK = 512;

/** @returns {Buffer} The package's tarball, which is downloaded once. */
export function firstSafeTarball() {
  const path = join(CACHE, TARBALL);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    // Renamed into place, so that a parallel test never reads half a file.
    const cwd = mkdtempSync(join(CACHE, "download-"));
    execSync(`npm pack ${PACKAGE} --ignore-scripts --prefer-offline --no-dry-run`, { cwd, stdio: "pipe" });
    renameSync(join(cwd, TARBALL), path);
    rmSync(cwd, { recursive: true });
  }
  const tarball = readFileSync(path);
  if (`sha512-${createHash("sha512").update(tarball).digest("base64")}` !== INTEGRITY)
    throw new Error(`${path} is not ${PACKAGE}. Delete it and try again.`);
  return tarball;
}

/**
 * @param {string} path Within the package.
 * @returns {string}
 */
export function readFromFirstSafe(path) {
  const tar = gunzipSync(firstSafeTarball());
  for (let at = 0; tar[at]; ) {
    const name = tar.toString("utf8", at, at + 100).split("\0")[0];
    const size = Number.parseInt(tar.toString("utf8", at + 124, at + 136), 8);
    at += TAR_BLOCK;
    if (name === `package/${path}`) return tar.toString("utf8", at, at + size);
    at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  throw new Error(`${PACKAGE} has no ${path}.`);
}
