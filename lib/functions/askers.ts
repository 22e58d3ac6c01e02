import { LRUCache } from "lru-cache";
import type { Address } from "viem";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { singleton } from "@/lib/model/singleton";
import { linkedAddresses } from "./survey";

/** A contract seldom changes whom it asks, and a change to it is analysed in any case. */
const KEPT_MS = 600_000;
const MOST_LINKS = 20;

const kept = singleton(
  "linked-addresses",
  () => new LRUCache<string, Address[]>({ max: 2_000, ttl: KEPT_MS }),
);

async function linksOf(view: ChainView, address: Address): Promise<Address[]> {
  const code = await view.code(address);
  const key = `${rpcFor(view.chainId).id} ${address} ${code.length} ${code.slice(-100)}`;
  const links = kept.get(key) ?? (await linkedAddresses(view, address)).slice(0, MOST_LINKS);
  kept.set(key, links, { noUpdateTTL: true });
  return links;
}

/**
 * The contracts that may ask one of `authorities` who may call them: directly, or through a registry. No chain
 * indexes that, so only the pinned contracts and `also` are looked at.
 */
export async function askersOf(
  view: ChainView,
  authorities: Address[],
  also: Address[] = [],
): Promise<Address[]> {
  const pinned = getConfig().contracts.flatMap(({ chainId, address }) =>
    chainId === view.chainId ? [address] : [],
  );
  const found = [...new Set([...pinned, ...also])].map(async (address) => {
    if (authorities.includes(address)) return [];
    const direct = await linksOf(view, address);
    const reached = [...direct, ...(await Promise.all(direct.map((link) => linksOf(view, link)))).flat()];
    return reached.some((link) => authorities.includes(link)) ? [address] : [];
  });
  return (await Promise.all(found)).flat();
}
