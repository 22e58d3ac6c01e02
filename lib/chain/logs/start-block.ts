import { type Address, type Hex, numberToHex } from "viem";
import { lookupCreationBlock } from "@/lib/explorers";
import { expectBytes } from "../pinned-state";
import type { Rpc } from "../rpc";
import { isRefusal, isRpcError } from "../rpc-error";
import type { BlockRef } from "../view";

/** On a chain this short, scanning from block 0 is faster than searching for the creation block. */
const SHORT_CHAIN = 1_000;

/** Undefined when the node lacks that block's state, which says nothing about the code. */
async function hasCodeAt(rpc: Rpc, address: Address, block: number): Promise<boolean | undefined> {
  try {
    return (
      expectBytes(await rpc.request("eth_getCode", [address, numberToHex(block)]), "eth_getCode") !== "0x"
    );
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** A block at or before the creation of a contract that has code at `tip`. */
export async function discoverStartBlock(rpc: Rpc, address: Address, tip: BlockRef): Promise<number> {
  return tip.number <= SHORT_CHAIN ? 0 : searchCreationBlock(rpc, address, tip);
}

/** The block of a contract's creation, or an earlier one if the node lacks old state and no explorer tells. */
export async function searchCreationBlock(rpc: Rpc, address: Address, tip: BlockRef): Promise<number> {
  const published = await lookupCreationBlock(rpc.chainId, address).catch(() => undefined);
  if (published === 0) return 0;
  if (published && published <= tip.number && !(await hasCodeAt(rpc, address, published - 1)))
    return published;

  let low = 0;
  let high = tip.number;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const hasCode = await hasCodeAt(rpc, address, middle);
    if (hasCode === undefined) break;
    if (hasCode) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Whether it is proven that the contract has no history before `block`. */
export async function isAtOrBeforeCreation(rpc: Rpc, address: Address, block: number): Promise<boolean> {
  const hadCode = await hasCodeAt(rpc, address, block - 1);
  return hadCode === undefined ? isCreatedIn(rpc, address, block) : !hadCode;
}

/** Whether a receipt shows that a transaction of `block` deployed the contract. A factory's deployments have none. */
export async function isCreatedIn(
  rpc: Rpc,
  address: Address,
  block: number,
  transaction?: Hex | null,
): Promise<boolean> {
  type Receipt = { contractAddress?: string | null } | null;
  async function shownBy(method: string, parameter: Hex): Promise<boolean> {
    const answer = await rpc.request<Receipt | Receipt[]>(method, [parameter]).catch((error: unknown) => {
      if (!isRpcError(error)) throw error;
    });
    return [answer]
      .flat()
      .some((receipt) => receipt?.contractAddress?.toLowerCase() === address.toLowerCase());
  }
  // geth finds only recent transactions by hash, and not every node has eth_getBlockReceipts.
  if (transaction && (await shownBy("eth_getTransactionReceipt", transaction))) return true;
  return shownBy("eth_getBlockReceipts", numberToHex(block));
}
