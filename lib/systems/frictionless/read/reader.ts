import type { Abi, Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type EventOf, readEvents } from "@/lib/kernel/events";

/** Shared by the reads of several contracts, and collects their gaps. */
export interface Reader {
  view: ChainView;
  gaps: Gap[];
}

export async function eventsOf<const TAbi extends Abi>(
  reader: Reader,
  address: Address,
  abi: TAbi,
): Promise<EventOf<TAbi>[]> {
  const { events, gaps } = await readEvents(reader.view, address, abi);
  reader.gaps.push(...gaps);
  return events;
}

export const distinct = <Item>(items: (Item | undefined)[]): Item[] => [
  ...new Set(items.filter((item) => item !== undefined)),
];
