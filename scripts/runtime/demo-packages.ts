// anvil and the vendors' contracts. A clone has them as development dependencies; an installed package fetches them
// into a cache folder when its demo first runs.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { AmbitError } from "@/lib/model/errors";
import manifest from "../../package.json" with { type: "json" };
import { IS_PACKAGED, PROJECT_ROOT } from "./layout";

const NAMES = [
  "@foundry-rs/anvil",
  "@gnosis.pm/safe-contracts",
  "@gnosis.pm/zodiac",
  "@onchain-id/solidity",
  "@openzeppelin/contracts",
  "@safe-global/safe-contracts",
  "@tokenysolutions/t-rex",
  "@uniswap/governance",
  "zodiac-roles-sdk",
] as const;

const MANIFEST = JSON.stringify({
  private: true,
  dependencies: Object.fromEntries(NAMES.map((name) => [name, manifest.devDependencies[name]])),
});

function cacheFolder(): string {
  const { AMBIT_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  const root = AMBIT_CACHE_DIR?.trim() || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "ambit");
  const version = createHash("sha256").update(MANIFEST).digest("hex").slice(0, 12);
  return resolve(root, `demo-${process.platform}-${process.arch}-${version}`);
}

export const requireDemoPackage: NodeJS.Require = createRequire(
  join(IS_PACKAGED ? cacheFolder() : PROJECT_ROOT, "package.json"),
);

function notFetched(cause: string): AmbitError {
  return new AmbitError("demo-not-installed", `The demo's packages could not be fetched. ${cause}`, 500);
}

export function fetchDemoPackages(): void {
  const folder = cacheFolder();
  if (existsSync(folder)) return;
  console.log(`Fetching anvil and the demo's contracts with npm, once, into ${folder}…`);
  let draft: string;
  try {
    mkdirSync(dirname(folder), { recursive: true });
    draft = mkdtempSync(`${folder}.`);
  } catch {
    throw notFetched(`${dirname(folder)} is not writable: set AMBIT_CACHE_DIR to a folder that is.`);
  }
  try {
    writeFileSync(join(draft, "package.json"), MANIFEST);
    const flags =
      "--prefix . --no-global --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error";
    // On Windows npm is a script, which only a shell can run.
    const { status, stderr } = spawnSync(`npm install ${flags}`, {
      cwd: draft,
      shell: true,
      encoding: "utf8",
    });
    if (status !== 0) throw notFetched(`npm said: ${stderr.trim().split("\n").slice(0, 3).join(" ")}`);
    // Renamed into place, so that an interrupted fetch never passes for a finished one.
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
