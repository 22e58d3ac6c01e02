import { run as testInBrowser } from "./test-e2e";

/** Follows the guides in the demo, and saves their pictures in docs/guides. */
export function run(args: string[]): Promise<void> {
  return testInBrowser(["--config", "e2e/guides", ...args]);
}
