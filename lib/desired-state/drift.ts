import { readFile, stat } from "node:fs/promises";
import { withAdvice } from "@/lib/chain/advice";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import type { BlockRef, ChainView, Gap } from "@/lib/chain/view";
import type { ContractId } from "@/lib/config/contract-id";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { groupBy } from "@/lib/model/group-by";
import type { Sentence } from "@/lib/model/sentence";
import { type Names, noNames } from "@/lib/names/names";
import { compareEntry } from "./compare";
import { type Entry, parseDesiredState } from "./parse";
import { checkSize } from "./read-yaml";

/** A contract matches its entry only if it has neither differences nor gaps. Plain JSON. */
export interface ContractDrift extends ContractId {
  /** Null when the chain could not be reached. */
  block: BlockRef | null;
  /** Empty when there are gaps: a partial read would give false ones. */
  differences: Sentence[];
  gaps: Gap[];
  /** For the sentences, and the contract's own label. */
  names: Names;
}

export interface DriftOptions {
  /** How long to wait for a long history before it counts as a gap. By default, until it is read. */
  logWaitMs?: number;
}

async function driftOn(view: ChainView, entry: Entry): Promise<ContractDrift> {
  const { chainId, address } = entry;
  const reading = await readContract(view, address);
  const { gaps, block } = reading;
  const differences = gaps.length > 0 ? [] : compareEntry(reading, entry).flatMap((each) => each.differences);
  const names = await resolveNames(view, differences, [address], { forPlainText: differences.length === 0 });
  return { chainId, address, block, differences, gaps, names };
}

async function driftOnChain(
  chainId: number,
  entries: Entry[],
  options: DriftOptions,
): Promise<ContractDrift[]> {
  try {
    return await withFreshHead(async () => {
      const view = await openView(chainId, options);
      return Promise.all(entries.map((entry) => driftOn(view, entry)));
    });
  } catch (error) {
    if (!isAmbitError(error) || error.code === "invalid-desired-state") throw error;
    const reason = withAdvice(error, chainId);
    return entries.map(({ address }) => ({
      chainId,
      address,
      block: null,
      differences: [],
      gaps: [{ part: address, reason }],
      names: noNames(chainId),
    }));
  }
}

/** Every contract of the entries, chain by chain, each chain at one block. */
export async function driftOf(entries: Entry[], options: DriftOptions = {}): Promise<ContractDrift[]> {
  const chains = [...groupBy(entries, ({ chainId }) => chainId)];
  return (await Promise.all(chains.map(([chainId, own]) => driftOnChain(chainId, own, options)))).flat();
}

/** The message leaves out the path, since a page may show it to visitors. */
export async function loadDesiredState(path: string): Promise<Entry[]> {
  const refuse = (cause: NodeJS.ErrnoException): never => {
    const reason = cause.code === "ENOENT" ? "does not exist" : `cannot be read (${cause.code})`;
    throw new AmbitError("unreadable-file", `The desired-state file ${reason}.`, 500, { cause });
  };
  checkSize((await stat(path).catch(refuse)).size);
  return parseDesiredState(await readFile(path).catch(refuse));
}

/** How the chains differ from the file at `path`. Rejects with an `AmbitError` if the file is missing or wrong. */
export async function readDrift(path: string, options: DriftOptions = {}): Promise<ContractDrift[]> {
  return driftOf(await loadDesiredState(path), options);
}
