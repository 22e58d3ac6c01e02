import { setTimeout } from "node:timers/promises";
import type { Address, Hex } from "viem";
import { availableChainIds } from "@/lib/config/settings";
import { rpcFor } from "./rpc";

export interface Presence {
  chainId: number;
  found: "contract" | "nothing" | "no-answer";
}

const WAIT_MS = 4_000;

/** On which of the console's chains an address has code. */
export function findChains(address: Address): Promise<Presence[]> {
  const timeout = setTimeout(WAIT_MS, undefined, { ref: false });
  return Promise.all(
    availableChainIds().map(async (chainId): Promise<Presence> => {
      const read = rpcFor(chainId).request<Hex>("eth_getCode", [address, "latest"]);
      const code = await Promise.race([read.catch(() => undefined), timeout]);
      if (!code) return { chainId, found: "no-answer" };
      return { chainId, found: code === "0x" ? "nothing" : "contract" };
    }),
  );
}
