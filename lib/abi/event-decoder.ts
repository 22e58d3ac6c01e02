import { type AbiEvent, type Address, decodeEventLog, type Hex } from "viem";
import { checksummed } from "@/lib/model/checksum";

export type EventDecoder = (topics: Hex[], data: Hex) => { eventName: string; args?: unknown };

/**
 * Decodes as viem does, and throws on a log of another layout. Events with only indexed addresses and hashes,
 * such as role events, take a fast path.
 */
export function eventDecoder(event: AbiEvent, addresses: Map<Hex, Address> = new Map()): EventDecoder {
  const { name: eventName, inputs } = event;
  const abi = [event];
  const byViem: EventDecoder = (topics, data) => decodeEventLog({ abi, topics: topics as [Hex], data });
  const isPlain = inputs.every(
    ({ indexed, name, type }) => indexed && name && ["address", "bytes32"].includes(type),
  );
  if (!isPlain || inputs.length === 0) return byViem;

  function addressIn(topic: Hex): Address {
    const known = addresses.get(topic);
    if (known) return known;
    const address = checksummed(topic.slice(26).toLowerCase());
    addresses.set(topic, address);
    return address;
  }

  return (topics, data) => {
    if (topics.length !== inputs.length + 1 || topics.some((topic) => topic.length !== 66))
      return byViem(topics, data);
    const args: Record<string, Hex> = {};
    for (const [index, { name = "", type }] of inputs.entries()) {
      const topic = topics[index + 1] as Hex;
      args[name] = type === "address" ? addressIn(topic) : (topic.toLowerCase() as Hex);
    }
    return { eventName, args };
  };
}
