import {
  type BrowserContext,
  type BrowserContextOptions,
  test as base,
  expect,
  type Page,
  type TestInfo,
} from "@playwright/test";
import type { LocalChain } from "@/sandbox/chain/local-chain";
import { type Demo, type DemoOptions, serveDemo } from "@/sandbox/console/demo";
import { type Server, type ServerOptions, startServer } from "@/sandbox/console/server";
import { PAYLOAD_CONFIG, startPayloadChain } from "@/sandbox/payloads";
import { type DemoChains, startDemoChains } from "@/sandbox/scenarios/deploy";
import { PAYLOADS_DIR } from "@/test/shared";
import { startSharedConsole } from "./shared-console";
import { watch } from "./watch";

interface WorkerFixtures {
  /** Deployed once, since that takes longer than most tests. */
  demoChains: DemoChains;
  sharedConsole: Awaited<ReturnType<typeof startSharedConsole>>;
}

interface TestFixtures {
  /** The demo as a newcomer finds it. */
  demo: Demo;
  /** The demo with other options. Its chains and store are put back afterwards, so change them freely. */
  ownDemo(options?: DemoOptions): Promise<Demo>;
  /** A console on any chains and configuration, until the test ends. */
  serve(options: ServerOptions): Promise<Server>;
  /** A console on chain 1 with payloads 1 to `through` replayed. Skips the test without `--shared`. */
  payloads(through: number): Promise<Server & { chain: LocalChain; folder: string }>;
  /** A page with storage of its own, as a second person has. */
  newVisitor(options?: BrowserContextOptions): Promise<Page>;
  /** Page errors and outside requests so far. The test fails if any are left at its end. */
  problems: string[];
}

/** Stops what the test started, keeping the servers' output if it failed. */
async function stopAll(started: (Server | LocalChain)[], testInfo: TestInfo): Promise<void> {
  for (const each of started) {
    if ("output" in each && testInfo.status !== testInfo.expectedStatus) {
      await testInfo.attach("server output", { body: each.output() });
    }
  }
  await Promise.all(started.map((each) => each.stop()));
}

/** AMBIT_DEV=1 runs the journeys against `next dev`, with no build. */
const dev = process.env.AMBIT_DEV === "1";

export const test = base.extend<TestFixtures, WorkerFixtures>({
  demoChains: [
    async ({ browserName: _ }, use) => {
      const chains = await startDemoChains();
      await use(chains);
      await chains.stop();
    },
    { scope: "worker", timeout: 180_000 },
  ],
  sharedConsole: [
    async ({ demoChains }, use) => {
      const shared = await startSharedConsole(demoChains, dev);
      await use(shared);
      await shared.stop();
    },
    { scope: "worker", timeout: 180_000 },
  ],
  demo: async ({ ownDemo }, use) => use(await ownDemo()),
  ownDemo: async ({ demoChains, sharedConsole }, use, testInfo) => {
    const snapshots = await Promise.all(demoChains.chains.map((chain) => chain.snapshot()));
    const started: Demo[] = [];
    await use(async (options) => {
      if (!options?.env) return sharedConsole.afresh(options?.seed);
      const demo = await serveDemo(demoChains, { dev, ...options });
      started.push(demo);
      return demo;
    });
    await stopAll(started, testInfo);
    await Promise.all(demoChains.chains.map((chain, index) => chain.revert(snapshots[index])));
  },
  serve: async ({ browserName: _ }, use, testInfo) => {
    const started: Server[] = [];
    await use(async (options) => {
      const server = await startServer({ dev, ...options });
      started.push(server);
      return server;
    });
    await stopAll(started, testInfo);
  },
  payloads: async ({ serve }, use, testInfo) => {
    testInfo.skip(!PAYLOADS_DIR, "Needs npm test -- --shared <folder>.");
    const started: LocalChain[] = [];
    await use(async (through) => {
      const chain = await startPayloadChain(PAYLOADS_DIR, through);
      started.push(chain);
      return { ...(await serve({ chains: [chain], config: PAYLOAD_CONFIG })), chain, folder: PAYLOADS_DIR };
    });
    await stopAll(started, testInfo);
  },
  problems: async ({ browserName: _ }, use) => {
    const problems: string[] = [];
    await use(problems);
    expect(problems).toEqual([]);
  },
  context: async ({ context, problems }, use) => {
    watch(context, problems);
    await use(context);
  },
  newVisitor: async ({ browser, problems }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext({ reducedMotion: "reduce", ...options });
      contexts.push(context);
      watch(context, problems);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

export { expect };
