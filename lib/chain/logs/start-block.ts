import { type Address, numberToHex } from "viem";
import { lookupCreationBlock } from "@/lib/abi/sources";
import { expectBytes } from "../pinned-state";
import type { Rpc } from "../rpc";
import { isRpcError } from "../rpc-error";
import type { BlockRef } from "../view";

/** A chain this short is read sooner than searched. */
const SHORT_CHAIN = 1_000;

/** A block at or before the creation of a contract that has code at `tip`. */
export async function discoverStartBlock(rpc: Rpc, address: Address, tip: BlockRef): Promise<number> {
  if (tip.number <= SHORT_CHAIN) return 0;
  const published = await lookupCreationBlock(rpc.chainId, address).catch(() => undefined);
  if (published !== undefined && published <= tip.number) return published;

  let low = 0;
  let high = tip.number;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    try {
      const code = expectBytes(
        await rpc.request("eth_getCode", [address, numberToHex(middle)]),
        "eth_getCode",
      );
      if (code === "0x") low = middle + 1;
      else high = middle;
    } catch (error) {
      // Missing old state says nothing about the code, so only what was proven empty is skipped.
      if (isRpcError(error) && error.failure === "refused") break;
      throw error;
    }
  }
  return low;
}
