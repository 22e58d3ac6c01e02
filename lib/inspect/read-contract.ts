import type { Address } from "viem";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView } from "@/lib/chain/view";
import { type Detected, detectAmong, type Reading, readWith } from "@/lib/kernel/reading";
import { SYSTEMS } from "@/lib/systems/registry";

export function detectSystems(view: ChainView, address: Address): Promise<Detected> {
  return detectAmong(SYSTEMS, view, address);
}

/** A reading's size in the cache. An incomplete one is not cached, since the next try may succeed. */
function cachedSize({ facts, gaps }: Reading): number | undefined {
  return gaps.length === 0 ? facts.length : undefined;
}

/** The answer is shared with other readers of the block: do not change it. */
export function readContract(view: ChainView, address: Address): Promise<Reading> {
  return sharedRead(view, `reading ${address}`, () => readWith(SYSTEMS, view, address), cachedSize);
}
