import { parseArgs } from "node:util";
import { AmbitError } from "@/lib/model/errors";
import { type Demo, startDemo } from "@/sandbox/console/demo";
import { fetchDemoPackages } from "@/scripts/runtime/demo-packages";
import { IS_PACKAGED } from "@/scripts/runtime/layout";
import { availablePort, listenSettings } from "@/scripts/runtime/listen";

export async function run(args: string[], dev: boolean = false): Promise<void> {
  parseArgs({ args });
  const listen = listenSettings();
  // Checked before the build, so that a busy port fails at once.
  await availablePort(listen);
  if (IS_PACKAGED) fetchDemoPackages();
  // The package's bundle leaves the build tools out.
  else if (!dev) await (await import("./build")).ensureBuilt();

  let demo: Demo | undefined;
  let stopping = false;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, async () => {
      stopping = true;
      await demo?.stop();
      process.exit(0);
    });
  }

  console.log("Starting a local chain and deploying the scenarios…");
  demo = await startDemo({ ...listen, dev, echo: true });
  console.log(`\nThe Ambit demo is at ${demo.url}\n`);
  for (const { chainId, url } of demo.chains) console.log(`Chain ${chainId} answers at ${url}`);
  console.log("Ctrl-C stops everything, and forgets what you changed.");

  await demo.exited;
  await demo.stop();
  if (!stopping) throw new AmbitError("server-failed", "The console stopped unexpectedly.");
}
