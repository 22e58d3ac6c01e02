import type { Address } from "viem";

/** Uses the chain id, because short names can change. */
export function ownKey(chainId: number, address: Address): string {
  return `${chainId}:${address}`;
}
