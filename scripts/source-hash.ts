import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["app", "components", "contracts-abi", "lib", "public"];
const ROOT_FILE =
  /^(package-lock\.json|tsconfig\.json|(next|postcss)\.config\..*|(proxy|instrumentation.*)\.ts)$/;

/** Changes whenever something that goes into the build does. */
export function sourceHash(root: string): string {
  const inFolders = FOLDERS.filter((folder) => existsSync(join(root, folder))).flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  const hash = createHash("sha256");
  for (const file of [...readdirSync(root).filter((name) => ROOT_FILE.test(name)), ...inFolders].sort()) {
    const path = join(root, file);
    if (/\.test\.tsx?$/.test(file) || !statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    hash.update(`\0${file}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}
