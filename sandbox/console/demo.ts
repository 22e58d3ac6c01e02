import { type DemoChains, startDemoChains } from "../scenarios/deploy";
import { type Server, type ServerOptions, startServer } from "./server";

export type Demo = Server & Pick<DemoChains, "chain" | "chains" | "addresses" | "config">;

export interface DemoOptions extends Omit<ServerOptions, "chains" | "config"> {
  /** False leaves the queue empty. */
  seed?: boolean;
}

/** A console with an empty store, on chains that outlive it. */
export async function serveDemo(
  sandbox: DemoChains,
  { seed = true, ...options }: DemoOptions = {},
): Promise<Demo> {
  const { chain, chains, addresses, config } = sandbox;
  const server = await startServer({ ...options, chains, config });
  try {
    if (seed) await sandbox.seed(server.url);
    return { ...server, chain, chains, addresses, config };
  } catch (error) {
    await server.stop();
    throw error;
  }
}

/** The scenarios' chains, and the console serving them. */
export async function startDemo(options: DemoOptions = {}): Promise<Demo> {
  const sandbox = await startDemoChains();
  try {
    const demo = await serveDemo(sandbox, options);
    return { ...demo, stop: async () => void (await Promise.all([demo.stop(), sandbox.stop()])) };
  } catch (error) {
    await sandbox.stop();
    throw error;
  }
}
