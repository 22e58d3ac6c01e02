import { numberToHex, zeroAddress } from "viem";
import { archiveAdvice, historyAdvice, indexAdvice, simulationAdvice } from "@/lib/chain/advice";
import { fetchBlock, requestKnown } from "@/lib/chain/blocks";
import { logsKeptFrom } from "@/lib/chain/logs/pruned-receipts";
import { RangeWidth } from "@/lib/chain/logs/range-width";
import { QUERIES_BEFORE_INDEX } from "@/lib/chain/logs/scan";
import type { Rpc } from "@/lib/chain/rpc";
import { isHistoryPruned, isRefusal, isRpcError, lacksMethod, malformedAnswer } from "@/lib/chain/rpc-error";
import type { BlockRef } from "@/lib/chain/view";
import { KNOWN_CHAINS } from "@/lib/config/chains";
import { hasLocalFallback } from "@/lib/config/settings";
import { formatTime, groupDigits, plural } from "@/lib/model/format";
import { simulateBlocks } from "@/lib/simulation/request";
import { TRIAL_READS } from "@/lib/simulation/simulated-state";
import { attempt, type CheckResult, limited, type Outcome, ok } from "./result";

const WIDEST_TRIED = 1_000_000;
const STALE_AFTER_SECONDS = 3_600;

/** Tries what Ambit asks of an endpoint. `hasIndex` says whether a working index can shorten a scan. */
export async function checkEndpoint(rpc: Rpc, name: string, hasIndex: boolean): Promise<CheckResult[]> {
  const { chainId } = rpc;
  let head: BlockRef | undefined;
  const results = [
    await attempt(
      name,
      async () => {
        head = await fetchBlock(rpc, "latest");
        if (!head) throw malformedAnswer("eth_getBlockByNumber");
        return checkHead(chainId, head);
      },
      { chainId },
    ),
  ];
  const tip = head;
  if (!tip) return results;
  const checks = {
    "log ranges": () => checkLogRange(rpc, tip, hasIndex),
    "old logs": () => checkOldLogs(rpc, tip),
    "old state": () => checkOldState(rpc, tip),
    simulation: () => checkSimulation(rpc),
  };
  // One after another, to stay within a free plan's rate.
  for (const [topic, check] of Object.entries(checks))
    results.push(await attempt(`${name}, ${topic}`, check, { chainId }));
  return results;
}

function checkHead(chainId: number, { number, timestamp }: BlockRef): Outcome {
  const at = `At block ${groupDigits(number)}`;
  // A development chain may rightly be idle.
  const isLive = KNOWN_CHAINS.some(({ id }) => id === chainId);
  return isLive && Date.now() / 1_000 - timestamp > STALE_AFTER_SECONDS
    ? limited(`${at}, from ${formatTime(timestamp)}. Let it sync, or change AMBIT_RPC_${chainId}.`)
    : ok(`${at}.`);
}

function askForLogs(rpc: Rpc, from: number, to: number): Promise<unknown> {
  const filter = { address: zeroAddress, fromBlock: numberToHex(from), toBlock: numberToHex(to) };
  return requestKnown(rpc, { method: "eth_getLogs", params: [filter] });
}

async function checkLogRange(rpc: Rpc, tip: BlockRef, hasIndex: boolean): Promise<Outcome> {
  const width = new RangeWidth();
  const widest = Math.min(tip.number + 1, WIDEST_TRIED);
  let isCapped = false;
  for (width.blocks = widest; ; ) {
    try {
      await askForLogs(rpc, tip.number - width.blocks + 1, tip.number);
      break;
    } catch (error) {
      if (!isRpcError(error) || lacksMethod(error) || error.failure === "throttled" || width.blocks === 1)
        throw error;
      isCapped ||= !isHistoryPruned(error);
      width.refused(width.blocks, error.detail, error.failure === "refused" ? 2 : 10);
    }
  }
  const served = `Serves ${plural(width.blocks, "block")} a query`;
  const queries = Math.ceil(tip.number / width.blocks);
  if (!isCapped) return ok(`${served}, and perhaps more.`);
  if (queries <= QUERIES_BEFORE_INDEX) return ok(`${served}.`);
  if (hasIndex) return ok(`${served}. Long histories are read through the index.`);
  return limited(
    `${served}, so a history takes up to ${groupDigits(queries)} queries. ${indexAdvice(rpc.chainId)}`,
  );
}

async function checkOldLogs(rpc: Rpc, tip: BlockRef): Promise<Outcome> {
  const consequence = `Older contracts will read as incomplete. ${historyAdvice(rpc.chainId)}`;
  const first = Math.min(1, tip.number);
  try {
    await askForLogs(rpc, first, first);
  } catch (error) {
    if (isHistoryPruned(error)) return limited(`Its oldest logs are pruned. ${consequence}`);
    throw error;
  }
  const keptFrom = await logsKeptFrom(rpc, tip);
  return keptFrom === 0
    ? ok("No pruning was found.")
    : limited(`Logs before about block ${groupDigits(keptFrom)} are pruned. ${consequence}`);
}

async function checkOldState(rpc: Rpc, tip: BlockRef): Promise<Outcome> {
  // Not the very first blocks, whose state some chains' archive nodes lack.
  const old = Math.floor(tip.number / 4);
  try {
    await rpc.request("eth_getCode", [zeroAddress, numberToHex(old)]);
    return ok(`Has the state of block ${groupDigits(old)}.`);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return limited(`Keeps only recent state. ${archiveAdvice(rpc.chainId)}`);
  }
}

async function checkSimulation(rpc: Rpc): Promise<Outcome> {
  // A fresh head, since a fast chain may have dropped the first one's state by now.
  const head = await fetchBlock(rpc, "latest");
  if (!head) throw malformedAnswer("eth_getBlockByNumber");
  let problem = "It allows a simulation too little gas.";
  try {
    const [reads] = await simulateBlocks({ rpc, block: head }, [TRIAL_READS]);
    if (reads?.calls.every((read) => read.ok)) return ok("Serves eth_simulateV1.");
  } catch (error) {
    if (!isRefusal(error)) throw error;
    problem = `It refuses eth_simulateV1 (${error.detail}).`;
  }
  return hasLocalFallback()
    ? limited(`${problem} Previews run in the local EVM, which lacks the chain's own precompiles.`)
    : limited(`${problem} Previews will have no diff. ${simulationAdvice(rpc.chainId)}`);
}
