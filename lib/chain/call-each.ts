import pLimit from "p-limit";
import { type Address, type Hex, size } from "viem";
import { loopOverWords } from "./reader-programs";
import { isRpcError } from "./rpc-error";
import type { ChainView } from "./view";

const FEW = 20;
/** About 10 million gas behind a proxy, and 64 kB: within what nodes allow a call. */
const WORDS_PER_RUN = 1_000;
const RUNS_AT_ONCE = 10;

/**
 * Calls `to` once for each of `words` (64 hex digits, no 0x), with `prefix` and that word as calldata. Returns
 * the first word of each result in the same form, or undefined where the call reverted or returned less.
 */
export async function callEach(
  view: ChainView,
  to: Address,
  prefix: Hex,
  words: string[],
): Promise<(string | undefined)[]> {
  function oneByOne(some: string[]): Promise<(string | undefined)[]> {
    return Promise.all(
      some.map(async (word) => {
        const { ok, data } = await view.call({ to, data: `${prefix}${word}` });
        return ok && data.length >= 66 ? data.slice(2, 66) : undefined;
      }),
    );
  }

  async function together(some: string[]): Promise<(string | undefined)[]> {
    const result = await view
      .run(loopOverWords(to, size(prefix)), `${prefix}${some.join("")}`)
      .catch((error) => {
        if (isRpcError(error) && ["refused", "timeout"].includes(error.failure)) return undefined;
        throw error;
      });
    // One call reverted, or the node takes no overrides, or ignores them.
    if (!result?.ok || result.data.length !== 2 + 64 * some.length) return oneByOne(some);
    return some.map((_, index) => result.data.slice(2 + 64 * index, 66 + 64 * index));
  }

  if (words.length <= FEW) return oneByOne(words);
  const starts = Array.from(
    { length: Math.ceil(words.length / WORDS_PER_RUN) },
    (_, run) => run * WORDS_PER_RUN,
  );
  const limit = pLimit(RUNS_AT_ONCE);
  try {
    return (
      await Promise.all(
        starts.map((start) => limit(() => together(words.slice(start, start + WORDS_PER_RUN)))),
      )
    ).flat();
  } finally {
    limit.clearQueue();
  }
}
