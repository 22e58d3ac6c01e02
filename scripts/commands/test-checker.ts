import { parseArgs } from "node:util";
import { AmbitError } from "@/lib/model/errors";
import { binOf, runNode } from "../step";

const TEST = "lib/systems/zodiac-roles/check/differential.test.ts";
/** Fewer would not reach every status, which the test insists on. */
const FEWEST_CASES = 3_000;

export async function run(args: string[]): Promise<void> {
  const { cases, seed } = parseArgs({
    args,
    options: { cases: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
  }).values;
  if (!/^\d{1,7}$/.test(cases) || Number(cases) < FEWEST_CASES)
    throw new AmbitError("invalid-input", `--cases is a whole number from ${FEWEST_CASES} to 9999999.`);
  const env = { ...process.env, AMBIT_CHECK_CASES: cases, AMBIT_CHECK_SEED: seed };
  await runNode("The differential test", [binOf("vitest", "vitest"), "run", TEST], env);
}
