import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { Endpoint } from "@/lib/chain/endpoint";
import type { Rpc } from "@/lib/chain/rpc";
import { RpcError } from "@/lib/chain/rpc-error";
import type { BlockRef } from "@/lib/chain/view";
import { startRelay } from "./relay";

export interface Fork {
  simulate(payload: object): Promise<unknown>;
  stop(): void;
}

const START_MS = 20_000;

/** Runs a command until its own input closes, which the system sees to however the server ends. */
const TETHER = `const [command, ...args] = process.argv.slice(1);
const child = require("node:child_process").spawn(command, args, { stdio: ["ignore", "inherit", "ignore"] });
child.on("error", () => process.exit(1)).on("exit", () => process.exit(1));
process.stdin.on("close", () => child.kill("SIGKILL")).resume();`;

/** anvil would otherwise add accounts and a contract of its own, and keep the chain's state on disk. */
const PLAIN_COPY = ["--accounts", "0", "--disable-default-create2-deployer", "--no-storage-caching"];

/** A local copy of the chain at one block, which fetches state as a simulation touches it. */
export async function startFork(anvil: string, rpc: Rpc, block: BlockRef): Promise<Fork> {
  const relay = await startRelay(rpc, block);
  const source = [
    "--fork-url",
    relay.url,
    "--fork-block-number",
    `${block.number}`,
    "--no-rate-limit",
    "--retries",
    "0",
  ];
  const args = ["--host", "127.0.0.1", "--port", "0", "--no-cors", ...source, ...PLAIN_COPY];
  // With none of the server's keys, nor a proxy setting that would divert its reads.
  const child = spawn(process.execPath, ["-e", TETHER, anvil, ...args], { env: {} as NodeJS.ProcessEnv });
  const stop = (): void => {
    child.stdin.destroy();
    relay.close();
  };

  const host = await new Promise<string | undefined>((resolve) => {
    let output = "";
    child.stdout.on("data", function watch(chunk: Buffer): void {
      output += chunk;
      const found = /Listening on (127\.0\.0\.1:\d+)\s/.exec(output)?.[1];
      if (!found) return;
      child.stdout.off("data", watch);
      resolve(found);
    });
    child.on("error", () => resolve(undefined)).on("exit", () => resolve(undefined));
    setTimeout(resolve, START_MS, undefined).unref();
  });
  // An idle fork must not keep a command from ending.
  for (const handle of [child, ...(child.stdio as unknown as Socket[])]) handle.unref();
  if (!host) {
    stop();
    throw relay.failure() ?? new RpcError("unreachable", "could not be forked: anvil did not start.");
  }

  const endpoint = new Endpoint(`http://${host}`, rpc.chainId);
  return {
    stop,
    async simulate(payload): Promise<unknown> {
      const [outcome] = await endpoint.send([{ method: "eth_simulateV1", params: [payload, "latest"] }], 0);
      const failure = relay.failure() ?? outcome?.error;
      if (failure) throw failure;
      return outcome?.result;
    },
  };
}
