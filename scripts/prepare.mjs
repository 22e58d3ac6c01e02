import { existsSync, realpathSync } from "node:fs";

// npm runs this after every install in a clone, and for a git dependency, for which it skips `prepack`. Only in the
// second case does the project that npm is installing into lie elsewhere.
const project = process.env.npm_config_local_prefix ?? process.env.INIT_CWD ?? ".";

if (process.env.npm_config_global === "true" && !existsSync("node_modules")) {
  // npm links a git dependency's temporary clone then, in place of installing its dependencies.
  console.error(
    'npm cannot build a git URL with --global. Install the tarball that "npm pack" makes in a clone.',
  );
  process.exit(1);
} else if (realpathSync(project) !== realpathSync(".")) {
  process.argv.splice(2, Infinity, "pack");
  await import("./run.mjs");
} else if (existsSync("node_modules/@safe-global/safe-smart-account")) {
  // The tests' dependencies are installed, so add the one that npm cannot install. A test retries on failure.
  await import("./first-safe-release.mjs").then(({ firstSafeTarball }) => firstSafeTarball()).catch(() => {});
}
