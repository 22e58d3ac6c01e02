import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import { distDir } from "@/scripts/runtime/next";

const NOT_SERVED = /^(build|cache|dev|diagnostics|node_modules|trace|trace-build|types)$|\.(map|nft\.json)$/;

/** Makes a folder that `next start` serves wherever it is installed. */
export async function copyConsole(): Promise<void> {
  const copy = join(PACKAGED.console, ".next");
  cpSync(distDir(), copy, { recursive: true, filter: (path) => !NOT_SERVED.test(relative(distDir(), path)) });
  cpSync(join(PROJECT_ROOT, "public"), join(PACKAGED.console, "public"), { recursive: true });
  replaceIn(scriptsIn(join(copy, "server")), externalAliases());
  replaceIn(
    ["js", "json"].map((extension) => join(copy, `required-server-files.${extension}`)),
    [[JSON.stringify(PROJECT_ROOT), '"."']],
  );
  // As JavaScript, since Next needs its optional compiler to read TypeScript.
  await build({
    entryPoints: [join(PROJECT_ROOT, "next.config.ts")],
    outfile: join(PACKAGED.console, "next.config.mjs"),
    define: { "process.env.AMBIT_DIST_DIR": '""' },
  });
}

/** Turbopack imports an external package through a symbolic link with a hashed name, and npm packs no links. */
function externalAliases(): [alias: string, name: string][] {
  const links = join(distDir(), "node_modules");
  return readdirSync(links)
    .flatMap((entry) =>
      entry.startsWith("@") ? readdirSync(join(links, entry)).map((name) => `${entry}/${name}`) : entry,
    )
    .map((alias) => [alias, alias.replace(/-[0-9a-f]+$/, "")]);
}

function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .map((file) => join(folder, file));
}

function replaceIn(files: string[], replacements: [from: string, to: string][]): void {
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    writeFileSync(
      file,
      replacements.reduce((result, [from, to]) => result.replaceAll(from, to), text),
    );
  }
}
