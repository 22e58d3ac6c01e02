import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { getSettings } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { askAgain, type Question } from "./ask-again";
import { fetchBlock } from "./blocks";
import { noteOpened } from "./fresh-head";
import { readHistory } from "./logs/read-history";
import { pinnedState } from "./pinned-state";
import { rpcFor } from "./rpc";
import { malformedAnswer } from "./rpc-error";
import { markShareable } from "./shared-reads";
import type { ChainView, IndexUse, LogHistory } from "./view";

export interface ViewOptions {
  /** The head by default. */
  block?: number;
  /** How long one `logs` call waits for a scan before it answers with a pending gap. No limit by default. */
  logWaitMs?: number;
  /** What the view is opened for. Whatever was last read for the same subject is asked again in one round. */
  subject?: string;
  /** Started in its place when the subject is new. */
  firstReads?: Question;
}

/** The same view, with its reads remembered for later views of `subject`. */
export function notingReads(view: ChainView, subject: string, firstReads?: Question): ChainView {
  return askAgain(view, `${rpcFor(view.chainId).id} ${subject}`, firstReads);
}

export async function openView(chainId: number, options: ViewOptions = {}): Promise<ChainView> {
  const { block: number, logWaitMs, subject, firstReads } = options;
  if (number !== undefined && !(Number.isSafeInteger(number) && number >= 0)) {
    throw new AmbitError("invalid-block", "A block is a whole number, 0 or more.");
  }
  const rpc = rpcFor(chainId);
  const block = await fetchBlock(rpc, number ?? "latest");
  if (!block) {
    if (number === undefined) throw malformedAnswer("eth_getBlockByNumber");
    throw new AmbitError("unknown-block", `${chainInfo(chainId).name} has no block ${number} yet.`, 404);
  }
  const state = pinnedState(rpc, block);
  const indexes = new Map<string, IndexUse>();
  const plain: ChainView = {
    chainId,
    block,
    isChosen: number !== undefined,
    ...state,
    async logs(address, events): Promise<LogHistory> {
      const history = await readHistory({ rpc, block, state, address, events, waitMs: logWaitMs });
      for (const use of history.indexes ?? []) indexes.set(`${use.address} ${use.index}`, use);
      return history;
    },
    indexesUsed: () => [...indexes.values()],
  };
  const view = subject ? notingReads(plain, subject, firstReads) : plain;
  noteOpened(view);
  // The configuration's revision is in the key because its start blocks decide which logs are read.
  markShareable(view, `${rpc.id} ${block.hash} ${getSettings().dataDir} ${getConfig().revision}`, logWaitMs);
  return view;
}
