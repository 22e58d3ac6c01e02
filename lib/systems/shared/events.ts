import {
  type Abi,
  type AbiEvent,
  type Address,
  type DecodeEventLogReturnType,
  decodeEventLog,
  toEventSelector,
} from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";

export type EventOf<TAbi extends Abi> = DecodeEventLogReturnType<TAbi>;

/** Every event of the ABI that the contract has emitted, decoded and in order. The last `simulated` are a simulation's. */
export async function readEvents<const TAbi extends Abi>(
  view: ChainView,
  address: Address,
  abi: TAbi,
): Promise<{ events: EventOf<TAbi>[]; simulated: number; gaps: Gap[] }> {
  const items = abi.filter((item): item is AbiEvent => item.type === "event");
  const byTopic = new Map(items.map((item) => [toEventSelector(item), [item]]));
  const history = await view.logs(address, [...byTopic.keys()]);
  const events: EventOf<TAbi>[] = [];
  let undecodable = 0;
  let simulated = 0;
  for (const { topics, data, transactionHash } of history.logs) {
    const [topic = "0x", ...indexed] = topics;
    try {
      const event = decodeEventLog({ abi: byTopic.get(topic) ?? [], topics: [topic, ...indexed], data });
      events.push(event as EventOf<TAbi>);
      if (transactionHash === null) simulated += 1;
    } catch {
      undecodable += 1;
    }
  }
  const gaps = [...history.gaps];
  if (undecodable > 0)
    gaps.push({
      part: `${undecodable} events of ${address}`,
      reason: "They do not have the expected layout.",
    });
  return { events, simulated, gaps };
}
