import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Address } from "viem";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { wordsOf } from "@/lib/evm/words";
import { singleton } from "@/lib/model/singleton";
import { addressesAmong, type LinkSources, linkSourcesOf } from "./survey";

/** An upgrade seldom adds a getter, and the upgraded contract is analysed in any case. */
const KEPT_MS = 600_000;
/** Well below the number of tasks that may wait for the local EVM. */
const CONTRACTS_AT_ONCE = 50;

const kept = singleton("link-sources", () => new LRUCache<string, LinkSources>({ max: 2_000, ttl: KEPT_MS }));

/** The addresses that a contract's getters return now, and those in its code. */
async function linksOf(view: ChainView, address: Address): Promise<Address[]> {
  const code = await view.code(address);
  if (code === "0x") return [];
  const key = `${rpcFor(view.chainId).id} ${address} ${code.length} ${code.slice(-100)}`;
  const sources = kept.get(key) ?? (await linkSourcesOf(view, address));
  kept.set(key, sources, { noUpdateTTL: true });
  const answers = await Promise.all(sources.getters.map((data) => view.call({ to: address, data })));
  return addressesAmong([
    ...answers.flatMap(({ ok, data }) => (ok ? wordsOf(data) : [])),
    ...sources.immutables,
  ]);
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
  const limit = pLimit(CONTRACTS_AT_ONCE);
  const links = new Map<Address, Promise<Address[]>>();
  function linksOnce(address: Address): Promise<Address[]> {
    const found = links.get(address) ?? limit(() => linksOf(view, address));
    links.set(address, found);
    return found;
  }
  const found = [...new Set([...pinned, ...also])].map(async (address) => {
    if (authorities.includes(address)) return [];
    const direct = await linksOnce(address);
    const reached = [...direct, ...(await Promise.all(direct.map(linksOnce))).flat()];
    return reached.some((link) => authorities.includes(link)) ? [address] : [];
  });
  return (await Promise.all(found)).flat();
}
