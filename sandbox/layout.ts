// Where things are. A clone runs its source; an installed package runs a bundle in dist/.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));

export const PROJECT_ROOT: string = dirname(here);

export const PACKAGED = {
  root: join(PROJECT_ROOT, "dist"),
  console: join(PROJECT_ROOT, "dist", "console"),
  contracts: join(PROJECT_ROOT, "dist", "contracts"),
} as const;

export const IS_PACKAGED: boolean = here === PACKAGED.root;
