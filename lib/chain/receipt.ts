import type { Address, Hex } from "viem";
import { rpcFor } from "./rpc";

export interface Receipt {
  ok: boolean;
  logs: { address: Address; topics: Hex[]; data: Hex }[];
}

/** Null until the transaction is in a block. */
export async function readReceipt(chainId: number, hash: Hex): Promise<Receipt | null> {
  const receipt = await rpcFor(chainId).request<({ status: Hex } & Pick<Receipt, "logs">) | null>(
    "eth_getTransactionReceipt",
    [hash],
  );
  return (
    receipt && {
      ok: receipt.status === "0x1",
      logs: receipt.logs.map(({ address, topics, data }) => ({ address, topics, data })),
    }
  );
}
