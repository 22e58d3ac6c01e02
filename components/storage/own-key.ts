import type { Address } from "viem";

/** By chain id, which unlike a short name never changes. */
export function ownKey(chainId: number, address: Address): string {
  return `${chainId}:${address}`;
}
