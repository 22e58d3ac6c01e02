import { type Address, getAddress, type Hex } from "viem";
import { openView } from "@/lib/chain/open-view";
import { readReceipt } from "@/lib/chain/receipt";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { SystemsByAddress } from "@/lib/inspect/describe-call";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { readSafeInfo } from "@/lib/safe/info";
import { executingSigners } from "@/lib/safe/signers";
import { callsOf } from "@/lib/safe/transaction";
import type { Proposal } from "@/lib/safe/types";
import { withAffected } from "./affected";
import { compareContracts, effectOf, touchedContracts } from "./effects";
import { claimedIn } from "./execution/transfers";
import { describeTransfer } from "./execution/words";
import type { ContractEffect } from "./types";

/** What an executed proposal did, as the chain shows it. Plain JSON. */
export interface Executed {
  block: number;
  executor: Address;
  /** Null when the Safe was called through another contract, or the signatures cannot be read. */
  signers: Address[] | null;
  /** Across the whole block. Null when the endpoint lacks the state around it; a gap then says so. */
  effects: ContractEffect[] | null;
  /** As the tokens' own events state them. */
  transfers: Sentence[];
  gaps: Gap[];
  systems: SystemsByAddress;
  names: Names;
}

interface Sent {
  blockNumber: Hex | null;
  from: Address;
  to: Address | null;
  input: Hex;
}

type Around = Pick<Executed, "effects" | "gaps"> & { threshold?: number; view?: ChainView };

async function readAround(
  chainId: number,
  block: number,
  safe: Address,
  touched: Address[],
): Promise<Around> {
  try {
    const open = (at: number): Promise<ChainView> =>
      openView(chainId, { block: at, logWaitMs: HISTORY_WAIT_MS });
    const [base, view] = await Promise.all([open(block - 1), open(block)]);
    const [info, comparisons] = await Promise.all([
      readSafeInfo(base, safe),
      compareContracts(base, view, await withAffected(view, touched)),
    ]);
    const gaps = comparisons.flatMap(({ before, after }) => [...before.gaps, ...after.gaps]);
    return {
      view,
      threshold: info?.threshold,
      effects: comparisons.filter(({ before, after }) => before.hasCode || after.hasCode).map(effectOf),
      gaps: [...new Map(gaps.map((gap) => [gap.part, gap])).values()],
    };
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return { effects: null, gaps: [{ part: `the state around block ${block}`, reason: error.message }] };
  }
}

export async function readExecuted(chainId: number, proposal: Proposal): Promise<Executed> {
  const { safe, executionHash: hash } = proposal;
  const [sent, receipt] = hash
    ? await Promise.all([
        rpcFor(chainId).request<Sent | null>("eth_getTransactionByHash", [hash]),
        readReceipt(chainId, hash),
      ])
    : [];
  if (!sent?.blockNumber || !receipt)
    throw new AmbitError(
      "not-executed",
      "The endpoint shows no transaction that executed this proposal.",
      404,
    );
  const block = Number(sent.blockNumber);
  const logs = receipt.logs.map((log) => ({ ...log, address: getAddress(log.address) }));
  const calls = callsOf(proposal.transaction, safe);
  const touched = touchedContracts(safe, calls, logs);
  const [head, { effects, gaps, threshold, view }] = await Promise.all([
    openView(chainId),
    readAround(chainId, block, safe, touched),
  ]);
  const found = {
    block,
    executor: getAddress(sent.from),
    signers: await executingSigners(proposal, sent, threshold),
    effects,
    transfers: logs.flatMap(claimedIn).map(describeTransfer),
  };
  const [systems, names] = await Promise.all([
    identify(view ?? head, touched),
    resolveNames(head, [found, calls], touched),
  ]);
  return { ...found, gaps, systems, names };
}
