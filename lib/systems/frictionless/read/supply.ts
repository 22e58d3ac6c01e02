import { pad, toEventSelector } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import type { BankAccount } from "../state";

const TRANSFER = toEventSelector("Transfer(address,address,uint256)");
const NOBODY = pad("0x");

/**
 * The token's supply when each attestation was confirmed, replayed from mints and burns so that no archive node is needed.
 * Null for one made under another token, and for all when the replay does not arrive at today's supply.
 */
export async function suppliesAt(
  view: ChainView,
  { token, supply, history }: BankAccount,
): Promise<(Decimal | null)[]> {
  if (history.length === 0) return [];
  const { logs, gaps } = await view.logs(token, [TRANSFER]);
  let total = 0n;
  let next = 0;
  function replayUpTo(blockNumber: number, logIndex: number): Decimal {
    for (
      let log = logs[next];
      log && (log.blockNumber - blockNumber || log.logIndex - logIndex) < 0;
      log = logs[++next]
    ) {
      if (log.topics[1] === NOBODY) total += BigInt(log.data);
      if (log.topics[2] === NOBODY) total -= BigInt(log.data);
    }
    return String(total);
  }
  const supplies = history.map(({ blockNumber, logIndex }) => replayUpTo(blockNumber, logIndex));
  const isSound = gaps.length === 0 && replayUpTo(Number.POSITIVE_INFINITY, 0) === supply;
  return supplies.map((each, index) => (isSound && history[index]?.token === token ? each : null));
}
