import { parseArgs } from "node:util";
import { nextCommand, nextEnv } from "@/scripts/runtime/next";
import { binOf, runStep } from "../step";

export async function run(args: string[] = []): Promise<void> {
  parseArgs({ args });
  // A fresh clone lacks the types that Next generates for routes and assets.
  await runStep("Route types", nextCommand("typegen"), nextEnv());
  await runStep("Types", [binOf("typescript", "tsc"), "--noEmit"]);
}
