import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { alertDestinations } from "@/lib/config/alert-destinations";
import { getConfig } from "@/lib/config/config-file";
import {
  configuredChainIds,
  configuredSafeService,
  confirmationsOn,
  requestsPerMinute,
  rpcEndpoints,
  safeAppOrigins,
  watchPace,
} from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { availablePort, listenSettings } from "@/scripts/runtime/listen";
import { nextEnv, serverCommand, serverDir } from "@/scripts/runtime/next";
import { loadEnvFiles } from "../env-files";
import { exitCodeOf } from "../step";

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  loadEnvFiles();
  checkSettings();
  const listen = listenSettings();
  const port = await availablePort(listen);
  if (!existsSync(join(serverDir(), "server.js")))
    throw new AmbitError("no-build", 'There is no build yet. Run "npm run build" first.');
  const env = nextEnv({
    ...process.env,
    HOSTNAME: listen.host,
    PORT: `${port}`,
    AMBIT_STARTED_IN: process.cwd(),
  });
  process.exitCode = await exitCodeOf(process.execPath, serverCommand(), env);
}

/** Each of these throws on a wrong setting: better now than at the first visit. */
function checkSettings(): void {
  alertDestinations();
  watchPace();
  for (const { chainId } of getConfig().contracts) confirmationsOn(chainId);
  safeAppOrigins();
  requestsPerMinute();
  configuredChainIds().forEach(rpcEndpoints);
  for (const name of Object.keys(process.env)) {
    const [, setting, chain = ""] = /^(AMBIT_RPC|AMBIT_SAFE_SERVICE)_(.*)$/.exec(name) ?? [];
    if (!setting) continue;
    if (!/^[1-9]\d*$/.test(chain))
      throw new AmbitError("invalid-setting", `${name} must end in a chain id, as in ${setting}_1.`);
    configuredSafeService(Number(chain));
  }
}
