import type { Address } from "viem";
import { type LocalChain, startChain } from "../chain/local-chain";
import { installInfrastructure } from "../deploy/infrastructure";
import { type ChainShowcase, configOf } from "./config";
import { type DemoAddresses, GROUPS, SCENARIOS } from "./registry";
import { DEMO_CHAIN_ID, type Deployed, type Scenario } from "./scenario";

export interface DemoChains {
  /** The main one, with id 31337. */
  chain: LocalChain;
  chains: LocalChain[];
  addresses: DemoAddresses;
  config: object;
  seed(consoleUrl: string): Promise<void>;
  stop(): Promise<void>;
}

/** The demo without its console: the scenarios, each on a fresh chain of its id. */
export async function startDemoChains(scenarios: readonly Scenario[] = SCENARIOS): Promise<DemoChains> {
  const chains = new Map<number, LocalChain>();
  const addresses: Record<string, Address> = {};
  const showcases: ChainShowcase[] = [];
  const seeds: Deployed<unknown>["seed"][] = [];

  async function chainWithId(chainId: number): Promise<LocalChain> {
    const running = chains.get(chainId);
    if (running) return running;
    const chain = await startChain({ chainId });
    chains.set(chainId, chain);
    await installInfrastructure(chain);
    return chain;
  }

  async function stop(): Promise<void> {
    await Promise.all([...chains.values()].map((chain) => chain.stop()));
  }

  try {
    for (const scenario of scenarios) {
      const { chainId, deploy } = scenario;
      const deployed = await deploy(await chainWithId(chainId), addresses);
      const taken = Object.keys(deployed.addresses).find((name) => name in addresses);
      if (taken) throw new Error(`Two scenarios name an address "${taken}".`);
      Object.assign(addresses, deployed.addresses);
      const group = Object.keys(GROUPS).find((name) => GROUPS[name]?.includes(scenario));
      showcases.push({ ...deployed.showcase, chainId, group });
      seeds.push(deployed.seed);
    }
    return {
      chain: await chainWithId(DEMO_CHAIN_ID),
      chains: [...chains.values()],
      addresses: addresses as DemoAddresses,
      config: configOf(showcases),
      async seed(consoleUrl) {
        for (const seed of seeds) await seed?.(consoleUrl);
      },
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
