import { existsSync } from "node:fs";

// npm runs this after every install in a clone, and skips `prepack` for a git dependency. So it builds
// the package only in the temporary clone of a git dependency, which npm marks with this variable.
if (process.env._PACOTE_NO_PREPARE_) {
  // npm then links the temporary clone in place of installing its dependencies.
  if (process.env.npm_config_global === "true") {
    console.error(
      'npm cannot build a git URL with --global. Install the tarball that "npm pack" makes in a clone.',
    );
    process.exit(1);
  }
  delete process.env._PACOTE_NO_PREPARE_;
  process.argv.splice(2, Infinity, "pack");
  await import("./run.mjs");
} else if (existsSync("node_modules/@safe-global/safe-smart-account")) {
  // The tests' dependencies are installed, so add the one that npm cannot install. A test retries on failure.
  await import("./first-safe-release.mjs").then(({ firstSafeTarball }) => firstSafeTarball()).catch(() => {});
}
