import {
  type Abi,
  type AbiEvent,
  type Address,
  type DecodeEventLogReturnType,
  type Hex,
  toEventSelector,
} from "viem";
import { type EventDecoder, eventDecoder } from "@/lib/abi/event-decoder";
import type { ChainView, Gap } from "@/lib/chain/view";
import { prepareChecksums } from "@/lib/model/checksum";
import { inTurns } from "@/lib/model/in-turns";

export type EventOf<TAbi extends Abi> = DecodeEventLogReturnType<TAbi>;

/** Every event of the ABI that the contract has emitted, decoded and in order. The last `simulated` are a simulation's. */
export async function readEvents<const TAbi extends Abi>(
  view: ChainView,
  address: Address,
  abi: TAbi,
): Promise<{ events: EventOf<TAbi>[]; simulated: number; gaps: Gap[] }> {
  const items = abi.filter((item): item is AbiEvent => item.type === "event");
  const addresses = new Map<Hex, Address>();
  const byTopic = new Map(items.map((item) => [toEventSelector(item), eventDecoder(item, addresses)]));
  const history = await view.logs(address, [...byTopic.keys()]);
  await prepareChecksums(history.logs.length);
  const events: EventOf<TAbi>[] = [];
  let undecodable = 0;
  let simulated = 0;
  for await (const logs of inTurns(history.logs))
    for (const { topics, data, transactionHash } of logs) {
      try {
        const decode = byTopic.get(topics[0] ?? "0x") as EventDecoder;
        events.push(decode(topics, data) as EventOf<TAbi>);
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
