import { type Abi, type AbiEvent, decodeEventLog, type Hex, toEventSelector } from "viem";
import { describeUntyped, describeValue } from "@/lib/abi/describe-value";
import { wordsOf } from "@/lib/evm/words";
import { groupBy } from "@/lib/model/group-by";
import { code, joined, type Sentence, say } from "@/lib/model/sentence";
import { COMMON_ABI } from "./common-abi";

const MOST_WORDS = 8;
const LONGEST_DECODED = 2_000;

const byTopic = new WeakMap<Abi, Map<Hex, AbiEvent[]>>();

function eventsIn(abi: Abi, topic: Hex): AbiEvent[] {
  const events =
    byTopic.get(abi) ??
    groupBy(
      abi.filter((item) => item.type === "event"),
      (event) => toEventSelector(event),
    );
  byTopic.set(abi, events);
  return events.get(topic) ?? [];
}

function decoded(event: AbiEvent, topics: Hex[], data: Hex): Sentence | undefined {
  if (event.inputs.filter(({ indexed }) => indexed).length !== topics.length - 1) return undefined;
  if (data.length > LONGEST_DECODED)
    return say`${code(event.name)}, with ${data.length / 2 - 1} bytes of data`;
  try {
    const unnamed = {
      ...event,
      inputs: event.inputs.map((input, index) => ({ ...input, name: `_${index}` })),
    };
    const { args = {} } = decodeEventLog({ abi: [unnamed], topics: topics as [Hex], data });
    const values = event.inputs.map((input, index) => {
      const value = (args as Record<string, unknown>)[`_${index}`];
      // An indexed string, array or struct is only its hash.
      const isHashed = input.indexed && /^(string|bytes$|tuple)|\]$/.test(input.type);
      return say`${input.name ? `${input.name}: ` : ""}${isHashed ? code(String(value)) : describeValue(input, value)}`;
    });
    return say`${code(event.name)}(${joined(values)})`;
  } catch {
    return undefined;
  }
}

/** A log in words, by the contract's own ABI or a common one. */
export function describeEvent({ topics, data }: { topics: Hex[]; data: Hex }, abi: Abi): Sentence {
  const [topic = "0x", ...indexed] = topics;
  for (const event of [...eventsIn(abi, topic), ...eventsIn(COMMON_ABI, topic)]) {
    const sentence = decoded(event, topics, data);
    if (sentence) return sentence;
  }
  const words = [...indexed, ...wordsOf(data)];
  const shown = joined(words.slice(0, MOST_WORDS).map(describeUntyped));
  return say`An unknown event, ${code(topic)}(${shown}${words.length > MOST_WORDS ? ", …" : ""})`;
}
