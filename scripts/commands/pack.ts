import { parseArgs } from "node:util";
import { ensureBuilt, fillDist } from "./build";

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  await ensureBuilt();
  await fillDist();
}
