import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { AmbitError } from "@/lib/model/errors";
import { availablePort, LOOPBACK, urlOf } from "@/scripts/runtime/listen";
import { nextCommand, nextEnv, serverCommand } from "@/scripts/runtime/next";
import { startTethered, type Tethered } from "@/scripts/runtime/process";

const STARTUP_MS = 120_000;

/** Set to nothing, not removed: Next would fill a missing one from a developer's .env file. */
const UNSET = [
  "DATABASE_URL",
  "SAFE_API_KEY",
  "ETHERSCAN_API_KEY",
  "WALLETCONNECT_PROJECT_ID",
  "AMBIT_READ_ONLY",
  "AMBIT_SOURCIFY_URL",
  "AMBIT_SIGNATURES_URL",
  "AMBIT_ETHERSCAN_URL",
];

export interface ServerOptions {
  chains: readonly { chainId: number; url: string }[];
  /** The contents of ambit.config.json. */
  config?: object;
  /** Further settings. `AMBIT_DEMO: "0"` turns the demo wallets off. */
  env?: Record<string, string>;
  host?: string;
  /** A free one by default. */
  port?: number;
  /** Runs `next dev`. Otherwise there must be a build. */
  dev?: boolean;
  /** Passes the server's output on to ours. */
  echo?: boolean;
}

export interface Server {
  url: string;
  exited: Promise<void>;
  output(): string;
  stop(): Promise<void>;
  /** Ends it as a crash would. */
  kill(): Promise<void>;
}

/** The console on local chains: offline, with its data in a temporary folder. Resolves once it is healthy. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { host = LOOPBACK, config = { version: 1 }, dev, echo } = options;
  const port = await availablePort({ host, port: options.port ?? 0 });
  const url = urlOf({ host, port });

  const folder = mkdtempSync(join(tmpdir(), "ambit-"));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once("exit", removeFolder);
  writeFileSync(join(folder, "ambit.config.json"), JSON.stringify(config));

  const args = dev ? nextCommand("dev", "--hostname", host, "--port", `${port}`) : serverCommand();
  const next = startTethered(process.execPath, args, {
    ...sandboxEnv(folder, options),
    HOSTNAME: host,
    PORT: `${port}`,
  });
  async function stop(): Promise<void> {
    await next.stop();
    process.off("exit", removeFolder);
    removeFolder();
  }

  function kill(): Promise<void> {
    next.child.stdin.write("kill");
    return next.exited;
  }

  try {
    await waitUntilHealthy(url, next);
  } catch (error) {
    await stop();
    throw error;
  }
  if (echo) {
    next.child.stdout.pipe(process.stdout);
    next.child.stderr.pipe(process.stderr);
  }
  return { url, exited: next.exited, output: next.output, stop, kill };
}

/** Settings meant for real chains must not reach the sandbox. */
function sandboxEnv(folder: string, { chains, env }: ServerOptions): NodeJS.ProcessEnv {
  const inherited = Object.keys(process.env).filter(
    (name) => name.startsWith("AMBIT_") && name !== "AMBIT_DIST_DIR",
  );
  return nextEnv({
    ...process.env,
    ...Object.fromEntries([...inherited, ...UNSET].map((name) => [name, ""])),
    ...Object.fromEntries(
      chains.flatMap(({ chainId, url }) => [
        [`AMBIT_RPC_${chainId}`, url],
        [`AMBIT_SAFE_SERVICE_${chainId}`, ""],
      ]),
    ),
    AMBIT_CONFIG: join(folder, "ambit.config.json"),
    AMBIT_DATA_DIR: join(folder, "data"),
    AMBIT_DEMO: "1",
    AMBIT_OFFLINE: "1",
    ...env,
  });
}

async function waitUntilHealthy(url: string, next: Tethered): Promise<void> {
  const signal = AbortSignal.timeout(STARTUP_MS);
  const isRunning = (): boolean => next.child.exitCode === null && next.child.signalCode === null;
  let problem = "";
  while (isRunning() && !signal.aborted && !problem) {
    const response = await fetch(`${url}/api/health`, { signal }).catch(() => undefined);
    const body = await response?.text();
    if (response?.ok) return;
    // Next holds requests until it is ready, so an error response is final.
    if (response) problem = `/api/health answered ${response.status}: ${body?.slice(0, 300)}\n`;
    else await sleep(100);
  }
  throw new AmbitError("server-failed", `The console did not start.\n${problem}${next.output().trim()}`, 500);
}
