import { cpSync, readdirSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { distDir, serverDir } from "@/scripts/runtime/next";

/** Next's standalone output leaves out the static files, and takes a copy of the builder's .env files. */
export function completeServer(): void {
  cpSync(join(distDir(), "static"), join(serverDir(), relative(PROJECT_ROOT, distDir()), "static"), {
    recursive: true,
  });
  cpSync(join(PROJECT_ROOT, "public"), join(serverDir(), "public"), { recursive: true });
  for (const file of readdirSync(serverDir())) if (file.startsWith(".env")) rmSync(join(serverDir(), file));
}

/** npm packs no symbolic links. The package's own dependency supplies SQLite's binary, for the platform that it is installed on. */
export function copyServer(): void {
  cpSync(serverDir(), PACKAGED.console, {
    recursive: true,
    dereference: true,
    filter: (path) => !/node_modules.@libsql$|\.(map|nft\.json)$/.test(path),
  });
}
