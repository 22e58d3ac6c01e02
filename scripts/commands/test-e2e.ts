import { ensureChromium } from "../chromium";
import { binOf, runStep } from "../step";
import { parseTestArgs } from "../test-args";
import { ensureBuilt } from "./build";

/** Every argument but `--shared` goes to Playwright, such as a path or `-g <name>`. */
export async function run(args: string[]): Promise<void> {
  const { env, runnerArgs } = parseTestArgs(args);
  const chromium = await ensureChromium();
  if (env.AMBIT_DEV !== "1") await ensureBuilt();
  await runStep("Browser tests", [binOf("@playwright/test", "playwright"), "test", ...runnerArgs], {
    ...env,
    AMBIT_CHROMIUM: chromium,
  });
}
