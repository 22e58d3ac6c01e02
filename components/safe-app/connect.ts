import SafeAppsSdk from "@safe-global/safe-apps-sdk";
import { type Address, getAddress } from "viem";
import type { Call } from "@/lib/model/call";

export interface SafeApp {
  chainId: number;
  address: Address;
  isReadOnly: boolean;
  /** Safe's interface chooses the nonce and packs the calls. It drops each call's `operation`. */
  send(calls: Call[]): Promise<void>;
}

/** The SDK listens only to the parent window, and the content security policy says who that may be. */
export async function connect(): Promise<SafeApp> {
  const sdk = new SafeAppsSdk();
  const { safeAddress, chainId, isReadOnly } = await sdk.safe.getInfo();
  return {
    chainId,
    address: getAddress(safeAddress),
    isReadOnly,
    async send(calls) {
      await sdk.txs.send({ txs: calls.map(({ to, value, data }) => ({ to, value, data })) });
    },
  };
}
