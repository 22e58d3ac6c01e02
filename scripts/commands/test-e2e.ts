import { ensureChromium } from "../chromium";
import { binOf, runStep } from "../step";
import { parseTestArgs } from "../test-args";
import { ensureBuilt } from "./build";

/** Every argument but `--shared` goes to Playwright, such as a path or `-g <name>`. */
export async function run(args: string[]): Promise<void> {
  const { env, runnerArgs } = parseTestArgs(args);
  const chromium = await ensureChromium();
  if (env.AMBIT_DEV !== "1") await ensureBuilt();
  const playwright = [binOf("@playwright/test", "playwright"), "test", ...runnerArgs];
  await runStep("Browser tests", playwright, { ...env, AMBIT_CHROMIUM: chromium }, env.AMBIT_JOURNEY_NODE);
}
