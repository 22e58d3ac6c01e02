import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { SYSTEMS } from "@/lib/systems/registry";

/**
 * Adds the contracts whose facts follow from touched ones, as a registry's follow from its issuers'.
 * A chain has no index of who reads whom, so they are found only from touched and pinned contracts.
 */
export async function withAffected(view: ChainView, touched: Address[]): Promise<Address[]> {
  const pinned = getConfig().contracts.filter(({ chainId }) => chainId === view.chainId);
  const candidates = new Set([...touched, ...pinned.map(({ address }) => address)]);
  const direct = new Set(touched);
  const found = await Promise.all(
    [...candidates].flatMap((address) =>
      SYSTEMS.map((system) => system.affectedBy?.(view, address, direct) ?? []),
    ),
  );
  return [...new Set([...touched, ...found.flat()])];
}
