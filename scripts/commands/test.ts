import { parseArgs } from "node:util";
import { ensureChromium } from "../chromium";
import { parseTestArgs } from "../test-args";
import { run as lint } from "./lint";
import { run as testInBrowser } from "./test-e2e";
import { run as testUnits } from "./test-unit";
import { run as typecheck } from "./typecheck";

/** Every check, the quickest first. */
export async function run(args: string[]): Promise<void> {
  // A wrong argument or a missing browser is reported now, not after the unit tests.
  const { env, runnerArgs } = parseTestArgs(args);
  parseArgs({ args: runnerArgs });
  await ensureChromium();

  await lint();
  await typecheck();
  await testUnits(args);
  await testInBrowser(args);
  console.log(`\nAll checks passed${env.AMBIT_SHARED_DIR ? "" : "; those that need --shared were skipped"}.`);
}
