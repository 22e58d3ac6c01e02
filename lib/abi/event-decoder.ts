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
    const address = checksummed(topic);
    addresses.set(topic, address);
    return address;
  }

  // Neighbouring logs mostly repeat their role and sender, so each field keeps its last value.
  const fields = inputs.map(({ name = "", type }) => ({
    name,
    isAddress: type === "address",
    topic: "",
    value: "",
  }));
  return (topics, data) => {
    if (topics.length !== fields.length + 1) return byViem(topics, data);
    const args: Record<string, string> = {};
    let position = 0;
    for (const field of fields) {
      const topic = topics[++position] as Hex;
      if (topic.length !== 66) return byViem(topics, data);
      if (topic !== field.topic) {
        field.value = field.isAddress ? addressIn(topic) : topic.toLowerCase();
        field.topic = topic;
      }
      args[field.name] = field.value;
    }
    return { eventName, args };
  };
}
