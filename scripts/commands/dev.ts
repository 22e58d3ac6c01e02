import { run as runDemo } from "./demo";

/** The demo, reloading as the source changes. */
export function run(args: string[]): Promise<void> {
  return runDemo(args, true);
}
