import { type Address, getAddress, type Hex, numberToHex } from "viem";
import { headerRequest, parseHeader, reorganised } from "@/lib/chain/blocks";
import { isRoundCount } from "@/lib/chain/logs/fetch-range";
import { hintedWidth } from "@/lib/chain/logs/range-width";
import type { Rpc } from "@/lib/chain/rpc";
import { isRpcError, isUnknownBlock, malformedAnswer, RpcError } from "@/lib/chain/rpc-error";
import type { BlockRef } from "@/lib/chain/view";
import { singleton } from "@/lib/model/singleton";
import type { BlockRange } from "@/lib/store/log-streams";

export interface NewLog {
  address: Address;
  block: number;
  topic: Hex;
}

/** geth's limit. */
const ADDRESSES_PER_QUERY = 1_000;
/** Past this, scanning would delay the alerts about the present by too much. */
const MOST_QUERIES = 2_000;

/** The widest range that each endpoint serves, once it has stated one. */
const statedWidths = singleton("watch-widths", () => new Map<string, number>());

/** The tip's header comes first in the batch, and shows that the node has these blocks. */
async function query(rpc: Rpc, addresses: Address[], range: BlockRange, tip: BlockRef): Promise<NewLog[]> {
  const blocks = { fromBlock: numberToHex(range.from), toBlock: numberToHex(range.to) };
  const requests = Array.from({ length: Math.ceil(addresses.length / ADDRESSES_PER_QUERY) }, (_, index) => {
    const address = addresses.slice(index * ADDRESSES_PER_QUERY, (index + 1) * ADDRESSES_PER_QUERY);
    return { method: "eth_getLogs", params: [{ address, ...blocks }] };
  });
  const [, ...answers] = await rpc.together([headerRequest(tip.number), ...requests], ([header]) => {
    if (parseHeader(header)?.hash !== tip.hash) throw reorganised(tip);
  });
  return answers.flatMap((answer) => {
    if (!Array.isArray(answer)) throw malformedAnswer("eth_getLogs");
    if (range.to > range.from && isRoundCount(answer.length))
      throw new RpcError("refused", "a round number of logs, which may be cut short.");
    return (answer as { address: Hex; blockNumber: Hex; topics: Hex[] }[])
      .map((log) => ({
        address: getAddress(log.address),
        block: Number(log.blockNumber),
        topic: (log.topics[0]?.toLowerCase() ?? "0x") as Hex,
      }))
      .filter(({ block }) => block >= range.from && block <= range.to);
  });
}

function isTooWide(error: unknown): error is RpcError {
  return isRpcError(error) && ["refused", "too-large"].includes(error.failure) && !isUnknownBlock(error);
}

/**
 * The logs of all `addresses` from block `from` to `tip`, as a rule in one query, and only those that `matters`.
 * Undefined if the endpoint's ranges are too narrow for so many blocks.
 */
export async function fetchNewLogs(
  rpc: Rpc,
  addresses: Address[],
  from: number,
  tip: BlockRef,
  matters: (log: NewLog) => boolean,
): Promise<NewLog[] | undefined> {
  const found: NewLog[][] = [];
  let width = statedWidths.get(rpc.id) ?? Number.POSITIVE_INFINITY;
  for (let next = from; next <= tip.number; ) {
    const asked = Math.min(width, tip.number - next + 1);
    if ((tip.number - next) / asked > MOST_QUERIES) return undefined;
    try {
      found.push((await query(rpc, addresses, { from: next, to: next + asked - 1 }, tip)).filter(matters));
      next += asked;
    } catch (error) {
      if (asked === 1 || !isTooWide(error)) throw error;
      const stated = hintedWidth(error.detail, asked);
      if (stated) statedWidths.set(rpc.id, stated);
      width = stated ?? Math.ceil(asked / 2);
    }
  }
  return found.flat();
}
