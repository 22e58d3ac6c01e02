import { LRUCache } from "lru-cache";
import { type Abi, type Address, getAddress } from "viem";
import { formatAbiItem } from "viem/utils";
import { isAmbitError } from "@/lib/model/errors";
import type { Service, SourceName, VerifiedContract } from "./service";
import type { StorageLayout } from "./storage-layout";

const MINUTE = 60_000;
const CACHE_BYTES = 32 * 1024 * 1024;
/** Enough for a diamond's facets, while bounding a chain of proxies. */
const MAX_IMPLEMENTATIONS = 40;

type Missing = { status: "none" } | { status: "failed"; reason: string };
type Answer<Value> = { status: "found"; value: Value } | Missing;

export type Verified =
  | {
      status: "found";
      /** For a proxy, its implementation's. */
      name?: string;
      /** The contract's own items, and those of every implementation behind it. */
      abi: Abi;
      source: SourceName;
      implementations: Address[];
      /** Why the ABI may lack an implementation's items. */
      incomplete?: string;
    }
  | Missing;

export interface Lookup {
  verified(chainId: number, address: Address): Promise<Verified>;
  creationBlock(chainId: number, address: Address): Promise<number | undefined>;
  storageLayout(chainId: number, address: Address): Promise<StorageLayout | undefined>;
}

/** Asks the services in order, and remembers their answers. */
export function createLookup(services: Service[]): Lookup {
  // An upgrade changes a proxy's implementations, so those are kept for less long.
  const contract = cached<VerifiedContract>(
    (chainId, address) => firstAnswer(services, (service) => service.contract(chainId, address)),
    ({ implementations, proxyError }) => (implementations.length > 0 || proxyError ? 5 : 24 * 60) * MINUTE,
  );
  const creation = cached<number>(
    (chainId, address) => firstAnswer(services, (service) => service.creationBlock(chainId, address)),
    () => 24 * 60 * MINUTE,
  );
  const layout = cached<StorageLayout>(
    (chainId, address) => firstAnswer(services, async (service) => service.storageLayout?.(chainId, address)),
    () => 24 * 60 * MINUTE,
  );
  return {
    async storageLayout(chainId, address) {
      const answer = await layout(chainId, getAddress(address));
      return answer.status === "found" ? answer.value : undefined;
    },
    verified: (chainId, address) => throughProxies(getAddress(address), (each) => contract(chainId, each)),
    async creationBlock(chainId, address) {
      const answer = await creation(chainId, getAddress(address));
      return answer.status === "found" ? answer.value : undefined;
    },
  };
}

type Ask<Value> = (chainId: number, address: Address) => Promise<Answer<Value>>;

/** Callers that ask at the same time share one request. */
function cached<Value>(ask: Ask<Value>, lifetime: (value: Value) => number): Ask<Value> {
  const answers = new LRUCache<string, Answer<Value>, Parameters<Ask<Value>>>({
    max: 10_000,
    maxSize: CACHE_BYTES,
    sizeCalculation: (answer) => JSON.stringify(answer).length,
    ignoreFetchAbort: true,
    async fetchMethod(_key, _stale, { context, options }) {
      const answer = await ask(...context);
      options.ttl =
        answer.status === "found" ? lifetime(answer.value) : (answer.status === "none" ? 10 : 0.5) * MINUTE;
      return answer;
    },
  });
  return (chainId, address) => answers.forceFetch(`${chainId}:${address}`, { context: [chainId, address] });
}

/** The result is "not verified" only if every service said so; a failure is rethrown. */
async function firstAnswer<Value>(
  services: Service[],
  ask: (service: Service) => Promise<Value | undefined>,
): Promise<Answer<Value>> {
  const reasons: string[] = [];
  for (const service of services) {
    try {
      const value = await ask(service);
      if (value !== undefined) return { status: "found", value };
    } catch (error) {
      if (!isAmbitError(error)) throw error;
      reasons.push(error.message);
    }
  }
  return reasons.length > 0 ? { status: "failed", reason: reasons.join(" ") } : { status: "none" };
}

async function throughProxies(
  address: Address,
  ask: (address: Address) => Promise<Answer<VerifiedContract>>,
): Promise<Verified> {
  const root = await ask(address);
  if (root.status !== "found") return root;

  const contracts = [root.value];
  const implementations: Address[] = [];
  const gaps = new Set<string>();
  // The loop also visits the contracts that it appends.
  for (const contract of contracts) {
    if (contract.proxyError) gaps.add(contract.proxyError);
    const unseen = [...new Set(contract.implementations)].filter(
      (each) => each !== address && !implementations.includes(each),
    );
    const followed = unseen.slice(0, MAX_IMPLEMENTATIONS - implementations.length);
    if (followed.length < unseen.length)
      gaps.add(`Only ${MAX_IMPLEMENTATIONS} implementations were looked up.`);
    implementations.push(...followed);
    for (const [index, answer] of (await Promise.all(followed.map(ask))).entries()) {
      if (answer.status === "found") contracts.push(answer.value);
      else
        gaps.add(
          answer.status === "failed"
            ? answer.reason
            : `The implementation ${followed[index]} is not verified.`,
        );
    }
  }

  // A diamond is not named after any one of its facets.
  const named = contracts.find((contract) => contract.implementations.length !== 1) ?? root.value;
  return {
    status: "found",
    name: named.name,
    abi: mergeAbis(contracts.map((contract) => contract.abi)),
    source: root.value.source,
    implementations,
    ...(gaps.size > 0 && { incomplete: [...gaps].join(" ") }),
  };
}

/** Where two have the same item, the later one's parameter names are kept. */
function mergeAbis(abis: Abi[]): Abi {
  return [...new Map(abis.flat().map((item) => [`${item.type} ${formatAbiItem(item)}`, item])).values()];
}
