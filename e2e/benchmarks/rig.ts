import { installInfrastructure, type LocalChain, startChain } from "@/sandbox";
import { type Server, type ServerOptions, startServer } from "@/sandbox/console/server";
import { type BeforeRelay, type RpcMessage, startRelay } from "./relay";

interface WatchedOptions extends Pick<ServerOptions, "config" | "env"> {
  beforeRelay?: BeforeRelay;
}

/** A chain, and whatever a benchmark starts on it. */
export interface Rig {
  chain: LocalChain;
  /** The built console, with an empty store. */
  serve(env?: Record<string, string>): Promise<Server>;
  /** The same behind a relay that lists its requests, which would distort a timing. */
  serveWatched(options?: WatchedOptions): Promise<Server & { requests: RpcMessage[] }>;
}

/** The body of a 200. */
export async function download(url: string, init?: RequestInit): Promise<string> {
  const response = await fetch(url, init);
  const text = await response.text();
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}: ${text.slice(0, 300)}`);
  return text;
}

/** A fast wrong answer is no result. */
export function check(holds: boolean, expectation: string): void {
  if (!holds) throw new Error(`The benchmark expected ${expectation}.`);
}

export async function downloadPage(url: string, expected: string): Promise<void> {
  check((await download(url)).includes(expected), `"${expected}" on ${url}`);
}

export async function withRig<Result>(
  job: (rig: Rig) => Promise<Result>,
  { keepsOldState = false }: { keepsOldState?: boolean } = {},
): Promise<Result> {
  // anvil otherwise keeps a copy of the whole state for every block, and full blocks raise its fees without end.
  const chain = await startChain({
    anvilArgs: [...(keepsOldState ? [] : ["--prune-history", "2"]), "--base-fee", "0"],
  });
  const started: { stop(): unknown }[] = [chain];

  async function serve(url: string, options: Partial<ServerOptions>): Promise<Server> {
    const server = await startServer({ chains: [{ chainId: chain.chainId, url }], ...options });
    started.push(server);
    return server;
  }

  async function serveWatched({
    beforeRelay,
    ...options
  }: WatchedOptions = {}): ReturnType<Rig["serveWatched"]> {
    const relay = await startRelay(chain.url, 0, beforeRelay);
    started.push(relay);
    return { ...(await serve(relay.url, options)), requests: relay.requests };
  }

  try {
    await installInfrastructure(chain);
    return await job({ chain, serve: (env) => serve(chain.url, { env }), serveWatched });
  } finally {
    for (const each of started.reverse()) await each.stop();
  }
}
