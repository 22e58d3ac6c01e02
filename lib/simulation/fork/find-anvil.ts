import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { anvilSetting } from "@/lib/config/settings";

const FILE = process.platform === "win32" ? "anvil.exe" : "anvil";
const PACKAGE = `@foundry-rs/anvil-${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;

function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...foldersAbove(dirname(path))];
}

/** The one that AMBIT_ANVIL names, or else the npm package's, or else the one on PATH. */
export function findAnvil(): string | undefined {
  const chosen = anvilSetting();
  if (chosen !== undefined) return chosen || undefined;
  // A bundled module cannot resolve packages, so the search starts at the running program.
  const packaged = foldersAbove(process.argv[1] ?? process.cwd()).map((folder) =>
    join(folder, "node_modules", PACKAGE, "bin"),
  );
  return [...packaged, ...(process.env.PATH ?? "").split(delimiter).filter(Boolean)]
    .map((folder) => join(/* turbopackIgnore: true */ folder, FILE))
    .find((path) => existsSync(/* turbopackIgnore: true */ path));
}
