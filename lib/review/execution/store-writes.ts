// Some systems keep their records in a second contract, as an ERC-3643 registry does in its identity storage.
import type { Address } from "viem";
import type { Frame, StorageWrite } from "@/lib/evm/types";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import type { Sentence } from "@/lib/model/sentence";
import type { Comparison } from "../effects";
import { type SystemAccount, systemAccountOf } from "./fact-writes";
import { ancestry, runsForeignCode } from "./frames";

function storesOf(reading: Reading): Address[] {
  return systemsIn(reading).flatMap(({ system, state }) => system.stores?.(state) ?? []);
}

/**
 * A contract accounts for a write to its store if one of its known functions called the store to make it, and its own
 * changed facts name each address in the write. A write that anyone else makes there stays unexplained.
 */
export function storeAccountOf(
  store: Address,
  comparisons: Comparison[],
  frames: Frame[],
): SystemAccount["explainWrite"] {
  const users = new Map(
    comparisons
      .filter(({ before, after }) => [before, after].every((reading) => storesOf(reading).includes(store)))
      .map((each) => [each.after.address, systemAccountOf(each.after.address, each, frames)]),
  );

  function explainByCaller(write: StorageWrite, index: number): Sentence | undefined {
    const caller = ancestry(frames, index).find((at) => frames[at]?.to !== store);
    if (caller === undefined || runsForeignCode(frames, index)) return undefined;
    const user = users.get((frames[caller] as Frame).to);
    return user?.changesName(write) ? user.explainFrame(caller) : undefined;
  }

  return (write) => {
    if (users.size === 0) return undefined;
    const explained = write.frames.map((index) => explainByCaller(write, index));
    return explained.every(Boolean) ? explained.at(-1) : undefined;
  };
}
