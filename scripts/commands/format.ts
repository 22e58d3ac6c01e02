import { binOf, runNode } from "../step";

/** Formats, sorts imports and applies Biome's safe fixes, in the given paths or everywhere. */
export function run(paths: string[]): Promise<void> {
  return runNode("Formatting", [binOf("@biomejs/biome", "biome"), "check", "--write", ...paths]);
}
