import { LRUCache } from "lru-cache";
import { type Address, type Hex, hexToBytes, keccak256 } from "viem";
import { singleton } from "@/lib/model/singleton";
import type { BlockRange } from "@/lib/store/log-streams";
import { fetchKnownHeader, type Header, reorganised } from "../blocks";
import type { Rpc } from "../rpc";
import type { BlockRef } from "../view";

/** How far behind the tip a load balancer's backend may be and still be noticed. */
const RECENT_BLOCKS = 16;

const headers = singleton(
  "recent-headers",
  () =>
    new LRUCache<string, Header, () => Promise<Header>>({
      max: 1_000,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => context(),
    }),
);

/** The hashes of the blocks of `range`, just below the tip, whose bloom filters admit a log of `address`. */
export async function recentBlocksThatMayHold(
  rpc: Rpc,
  address: Address,
  range: BlockRange,
  tip: BlockRef,
): Promise<Hex[]> {
  const from = Math.max(range.from, tip.number - RECENT_BLOCKS);
  const length = Math.max(0, Math.min(range.to, tip.number - 1) - from + 1);
  const recent = await Promise.all(
    Array.from({ length }, (_, offset) =>
      headers.forceFetch(`${rpc.id} ${tip.hash} ${from + offset}`, {
        async context(): Promise<Header> {
          const header = await fetchKnownHeader(rpc, from + offset);
          if (!header) throw reorganised(tip);
          return header;
        },
      }),
    ),
  );
  return recent.filter(({ logsBloom }) => mayHold(logsBloom, address)).map(({ hash }) => hash);
}

/** A log sets three of the filter's 2,048 bits, chosen by the first three pairs of bytes of its address's hash. */
function mayHold(bloom: Hex | undefined, address: Address): boolean {
  if (bloom?.length !== 514) return true;
  const hash = new DataView(hexToBytes(keccak256(address)).buffer);
  return [0, 2, 4].every((offset) => (BigInt(bloom) >> BigInt(hash.getUint16(offset) % 2_048)) & 1n);
}
