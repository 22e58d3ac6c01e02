import type { Address } from "viem";
import type { Showcase } from "./scenario";

export type ChainShowcase = Showcase & { chainId: number; group?: string };

/** The contents of an ambit.config.json. It has no start blocks: the console finds them, as on a real chain. */
export function configOf(showcases: ChainShowcase[]): object {
  const byId = <Value>(
    pick: (showcase: Showcase) => Record<Address, Value> | undefined,
  ): Record<string, Value> =>
    Object.fromEntries(
      showcases.flatMap((showcase) =>
        Object.entries(pick(showcase) ?? {}).map(([address, value]) => [
          `${showcase.chainId}:${address}`,
          value,
        ]),
      ),
    );
  const wallets = new Map(
    showcases.flatMap(({ wallets = [] }) => wallets).map((each) => [each.address, each]),
  );
  return {
    version: 1,
    contracts: showcases.flatMap(({ chainId, pinned, group }) =>
      pinned.map(({ address, ...words }) => ({ id: `${chainId}:${address}`, ...words, group })),
    ),
    labels: byId(({ wallets = [], labels }) => ({
      ...Object.fromEntries(wallets.map(({ address, label }) => [address, label])),
      ...labels,
    })),
    abis: byId(({ abis }) => abis),
    roleNames: [...new Set(showcases.flatMap(({ roleNames = [] }) => roleNames))],
    demo: {
      wallets: [...wallets.values()],
      suggestions: showcases.flatMap(({ suggestions = [] }) => suggestions),
    },
  };
}
