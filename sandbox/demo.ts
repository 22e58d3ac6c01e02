import { type DemoChains, startDemoChains } from "./scenarios/deploy";
import { type Server, type ServerOptions, startServer } from "./server";

export type Demo = Server & Pick<DemoChains, "chain" | "chains" | "addresses" | "config">;

export interface DemoOptions extends Omit<ServerOptions, "chains" | "config"> {
  /** False leaves the queue empty. */
  seed?: boolean;
}

/** The scenarios' chains, and the console serving them. */
export async function startDemo({ seed = true, ...options }: DemoOptions = {}): Promise<Demo> {
  const sandbox = await startDemoChains();
  const { chain, chains, addresses, config } = sandbox;
  let server: Server | undefined;
  async function stop(): Promise<void> {
    await Promise.all([server?.stop(), sandbox.stop()]);
  }
  try {
    server = await startServer({ ...options, chains, config });
    if (seed) await sandbox.seed(server.url);
    return { ...server, chain, chains, addresses, config, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
