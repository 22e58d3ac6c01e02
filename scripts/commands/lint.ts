import { parseArgs } from "node:util";
import { binOf, runStep } from "../step";

const LAYERED = ["app", "components", "contracts-abi", "lib", "sandbox", "scripts"];

export async function run(args: string[] = []): Promise<void> {
  parseArgs({ args });
  await runStep("Lint", [binOf("@biomejs/biome", "biome"), "check"]);
  await runStep("Layers", [binOf("dependency-cruiser", "depcruise"), ...LAYERED]);
  await runStep("Unused code", [binOf("knip", "knip"), "--no-progress"]);
}
