import { LRUCache } from "lru-cache";
import { type Address, type Hex, numberToHex, pad } from "viem";
import { z } from "zod";
import { singleton } from "@/lib/model/singleton";
import { searchCreationBlock } from "./logs/start-block";
import { rpcFor } from "./rpc";
import { isRefusal } from "./rpc-error";
import type { ChainView } from "./view";

/** A deployment script usually sets a contract up within this many blocks. */
const SETUP_BLOCKS = 12;
/** A constructor's arguments follow its code. */
const WORDS_FROM_END = 200;

/** At any offset, since the calls inside a batch are not aligned to words. */
const PADDED_ADDRESS = /(?=(0{24}(?!000)[0-9a-f]{40}))/g;

const blockSchema = z.object({
  transactions: z.array(z.object({ from: z.string(), to: z.string().nullish(), input: z.string() })),
});

const kept = singleton("setup-transactions", () => new LRUCache<string, Hex[]>({ max: 500, ttl: 3_600_000 }));

/**
 * The senders and arguments of the transactions that created a contract or named it in its first blocks. They are only
 * hints of who was given a power without an event. Empty where the node no longer has those blocks.
 */
export async function wordsInSetup({ chainId, block }: ChainView, address: Address): Promise<Hex[]> {
  const rpc = rpcFor(chainId);
  const key = `${rpc.id} ${address}`;
  const known = kept.get(key);
  if (known) return known;
  const first = await searchCreationBlock(rpc, address, block);
  const numbers = Array.from(
    { length: Math.min(SETUP_BLOCKS, block.number - first + 1) },
    (_, index) => first + index,
  );
  const blocks = await Promise.all(
    numbers.map((number) =>
      rpc.request("eth_getBlockByNumber", [numberToHex(number), true]).catch((error: unknown) => {
        if (!isRefusal(error)) throw error;
      }),
    ),
  );
  const digits = address.slice(2).toLowerCase();
  const words = blocks
    .flatMap((each, index) =>
      (blockSchema.safeParse(each).data?.transactions ?? []).filter(
        ({ to, input }) => `${to} ${input}`.toLowerCase().includes(digits) || (index === 0 && !to),
      ),
    )
    .flatMap(({ from, input }) => [
      pad(from.toLowerCase() as Hex),
      ...[...input.slice(-64 * WORDS_FROM_END).matchAll(PADDED_ADDRESS)].map(([, word]): Hex => `0x${word}`),
    ]);
  if (numbers.length === SETUP_BLOCKS) kept.set(key, words);
  return words;
}
