import { type Abi, type AbiEvent, type AbiParameter, type Address, type Hex, toEventSelector } from "viem";
import { decodeParameters } from "@/lib/abi/decode";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { ChainLog } from "@/lib/model/chain-log";
import type { EventOf } from "./events";

/** Every way to choose `count` of the positions, the earliest first. */
function placements(positions: number[], count: number): number[][] {
  if (count === 0) return [[]];
  return positions.flatMap((first, index) =>
    placements(positions.slice(index + 1), count - 1).map((rest) => [first, ...rest]),
  );
}

function decodeWhole(params: AbiParameter[], data: Hex): [string, unknown][] | undefined {
  const decoded = params.length === 0 ? { args: [], trailing: data } : decodeParameters(params, data);
  return decoded?.trailing === "0x"
    ? params.map(({ name = "" }, index) => [name, decoded.args[index]])
    : undefined;
}

/** The log's arguments under each placement of `indexed` that fits it. Its parameters are words or arrays. */
export function decodeLoosely(
  { inputs }: AbiEvent,
  { topics, data }: Pick<ChainLog, "topics" | "data">,
): Record<string, unknown>[] {
  const words = inputs.flatMap(({ type }, index) => (type.endsWith("]") ? [] : [index]));
  const indexedData: Hex = `0x${topics
    .slice(1)
    .map((topic) => topic.slice(2))
    .join("")}`;
  return placements(words, topics.length - 1).flatMap((chosen) => {
    const indexed = decodeWhole(
      inputs.filter((_, index) => chosen.includes(index)),
      indexedData,
    );
    const rest = decodeWhole(
      inputs.filter((_, index) => !chosen.includes(index)),
      data,
    );
    return indexed && rest ? [Object.fromEntries([...indexed, ...rest])] : [];
  });
}

/**
 * Reads events whose documentation does not say which parameters are indexed. Each log gives every possible
 * decoding, the likeliest first, so the caller must confirm the values with a getter.
 */
export async function readLooseEvents<const TAbi extends Abi>(
  view: ChainView,
  address: Address,
  abi: TAbi,
): Promise<{ readings: EventOf<TAbi>[][]; gaps: Gap[] }> {
  const byTopic = new Map(
    abi.flatMap((item) => (item.type === "event" ? [[toEventSelector(item), item] as const] : [])),
  );
  const history = await view.logs(address, [...byTopic.keys()]);
  const all = history.logs.map((log) => {
    const event = byTopic.get(log.topics[0] ?? "0x");
    return event
      ? decodeLoosely(event, log).map((args) => ({ eventName: event.name, args }) as EventOf<TAbi>)
      : [];
  });
  const readings = all.filter((each) => each.length > 0);
  const unread = {
    part: `${all.length - readings.length} events of ${address}`,
    reason: "They fit no known layout.",
  };
  return { readings, gaps: readings.length < all.length ? [...history.gaps, unread] : history.gaps };
}
