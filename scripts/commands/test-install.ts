import { parseArgs } from "node:util";
import { ensureChromium } from "../chromium";
import { binOf, runNode } from "../step";

/** Not part of `npm test`: it builds twice, and downloads packages. */
export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  await runNode(
    "The install test",
    [binOf("@playwright/test", "playwright"), "test", "--config", "scripts/install-proof"],
    { ...process.env, AMBIT_CHROMIUM: await ensureChromium() },
  );
}
