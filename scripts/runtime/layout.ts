// Where things are. A clone runs its source; an installed package, or a clone without its development dependencies, runs
// a bundle in dist/.
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));

export const IS_PACKAGED: boolean = basename(here) === "dist";

export const PROJECT_ROOT: string = IS_PACKAGED ? dirname(here) : dirname(dirname(here));

export const PACKAGED = {
  root: join(PROJECT_ROOT, "dist"),
  console: join(PROJECT_ROOT, "dist", "console"),
  contracts: join(PROJECT_ROOT, "dist", "contracts"),
} as const;
