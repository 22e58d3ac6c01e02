// npm runs this after every install in a clone, and skips `prepack` for a git dependency. So it builds
// the package only in the temporary clone of a git dependency, which npm marks with this variable.
if (process.env._PACOTE_NO_PREPARE_) {
  delete process.env._PACOTE_NO_PREPARE_;
  process.argv.splice(2, Infinity, "pack");
  await import("./run.mjs");
}
