import { type Address, type Hex, numberToHex } from "viem";
import type { BlockRange } from "@/lib/store/log-streams";
import { headerRequest, parseHeader, reorganised } from "../blocks";
import type { RpcRequest } from "../endpoint";
import type { Rpc } from "../rpc";
import { isRpcError, malformedAnswer, RpcError } from "../rpc-error";
import type { BlockRef, ChainLog } from "../view";

export interface LogFilter {
  /** Checksummed. */
  address: Address;
  /** Lower case. */
  events: Hex[];
}

interface RpcLog {
  address: string;
  topics: Hex[];
  data: Hex;
  blockNumber: Hex;
  blockHash: Hex;
  logIndex: Hex;
  transactionHash: Hex;
  removed?: boolean;
}

/** Blocks this near the tip may still be replaced, on any supported chain. */
export const REORG_MARGIN = 256;

const UNKNOWN_BLOCK =
  /unknown block|(block|header|resource).* not found|beyond current head|BlockOutOfRange/i;

/** All the logs in a range of the fork that ends in `tip`, in chain order; or an error, never a part. */
export async function fetchRange(
  rpc: Rpc,
  filter: LogFilter,
  range: BlockRange,
  tip: BlockRef,
): Promise<ChainLog[]> {
  const { logs, sent } = await fetchGuarded(rpc, filter, range, tip);
  if (!isRoundCount(sent)) return logs;

  // Some nodes cut an answer short without saying so. What they cut would lie at one of its ends.
  const first = logs[0]?.blockNumber ?? range.from;
  const last = logs.at(-1)?.blockNumber ?? range.to;
  const inset = first === last ? 1 : 0;
  for (const end of [
    { from: last + inset, to: range.to },
    { from: range.from, to: first - inset },
  ]) {
    if (end.from > end.to) continue;
    const expected = logs.filter((log) => log.blockNumber >= end.from && log.blockNumber <= end.to).length;
    const again = await fetchGuarded(rpc, filter, end, tip);
    if (again.logs.length > expected) throw new RpcError("refused", `only the first ${sent} logs.`);
  }
  return logs;
}

function isRoundCount(count: number): boolean {
  return count >= 100 && (count % 50 === 0 || Number.isInteger(Math.log2(count)));
}

/** A node that is behind answers with too few logs and no error, so each query travels with its proof. */
async function fetchGuarded(
  rpc: Rpc,
  filter: LogFilter,
  range: BlockRange,
  tip: BlockRef,
): Promise<{ logs: ChainLog[]; sent: number }> {
  const query = (blocks: object): RpcRequest => ({
    method: "eth_getLogs",
    params: [{ address: filter.address, topics: [filter.events], ...blocks }],
  });
  const ranged = query({ fromBlock: numberToHex(range.from), toBlock: numberToHex(range.to) });
  const recent = range.to > tip.number - REORG_MARGIN;
  const requests = recent
    ? [query({ blockHash: tip.hash }), ranged, headerRequest(tip.number)]
    : [{ method: "eth_blockNumber", params: [] }, ranged];

  let logs: ChainLog[] = [];
  try {
    const [, answer] = await rpc.together(requests, ([before, answer, header]) => {
      if (recent ? parseHeader(header)?.hash !== tip.hash : !(Number(before) >= range.to))
        throw reorganised(tip);
      logs = cleaned(answer, filter, range, tip);
      if (!recent || range.to !== tip.number) return;
      const inTip = cleaned(before, filter, range, tip);
      if (
        inTip.length > logs.filter((log) => log.blockNumber === tip.number).length &&
        !isRoundCount(logs.length)
      ) {
        throw reorganised(tip);
      }
    });
    return { logs, sent: (answer as unknown[]).length };
  } catch (error) {
    throw recent && isRpcError(error) && UNKNOWN_BLOCK.test(error.detail) ? reorganised(tip) : error;
  }
}

function cleaned(
  answer: unknown,
  { address, events }: LogFilter,
  range: BlockRange,
  tip: BlockRef,
): ChainLog[] {
  if (!Array.isArray(answer)) throw malformedAnswer("eth_getLogs");
  const lowerAddress = address.toLowerCase();
  const hashes = new Map([[tip.number, tip.hash]]);
  const logs: ChainLog[] = [];
  for (const log of answer as RpcLog[]) {
    const blockNumber = Number(log?.blockNumber ?? Number.NaN);
    const logIndex = Number(log?.logIndex ?? Number.NaN);
    if (Number.isNaN(blockNumber + logIndex) || !Array.isArray(log.topics) || typeof log.data !== "string") {
      throw malformedAnswer("eth_getLogs");
    }
    if (log.removed || blockNumber < range.from || blockNumber > range.to) continue;
    const event = events.find((topic) => topic === log.topics[0]?.toLowerCase());
    if (!event || log.address?.toLowerCase() !== lowerAddress) continue;
    if ((hashes.get(blockNumber) ?? log.blockHash) !== log.blockHash) throw reorganised(tip);
    hashes.set(blockNumber, log.blockHash);
    log.topics[0] = event;
    const { topics, data } = log;
    const previous = logs.at(-1);
    for (let index = 1; index < topics.length; index++)
      topics[index] = shared(topics[index] as Hex, previous?.topics[index]);
    const transactionHash = shared(log.transactionHash, previous?.transactionHash);
    logs.push({ address, topics, data, blockNumber, logIndex, transactionHash });
  }
  logs.sort((a, b) => a.blockNumber - b.blockNumber || a.logIndex - b.logIndex);
  return logs.filter((log, index) => !isSameLog(log, logs[index - 1]));
}

/** Neighbouring logs repeat much. Keeping one copy halves the memory of a long history. */
function shared(text: Hex, earlier: Hex | null | undefined): Hex {
  return text === earlier ? earlier : text;
}

function isSameLog(a: ChainLog, b: ChainLog | undefined): boolean {
  return (
    a.blockNumber === b?.blockNumber && a.logIndex === b.logIndex && a.transactionHash === b.transactionHash
  );
}
