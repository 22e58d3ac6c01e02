import { type Address, getAddress, type Hex, zeroAddress } from "viem";
import type { ChainView } from "./view";

/** The address that a storage slot holds, or null for an empty slot. */
export async function addressInSlot(view: ChainView, contract: Address, slot: Hex): Promise<Address | null> {
  const address = getAddress(`0x${(await view.storage(contract, slot)).slice(-40)}`);
  return address === zeroAddress ? null : address;
}

const MINIMAL_PROXY = /^0x363d3d373d3d3d363d73([0-9a-f]{40})5af43d82803e903d91602b57fd5bf3$/;

/** The implementation of an ERC-1167 minimal proxy, or null when `contract` is not one. */
export async function cloneSource(view: ChainView, contract: Address): Promise<Address | null> {
  return cloneSourceIn(await view.code(contract));
}

export function cloneSourceIn(code: Hex): Address | null {
  const source = MINIMAL_PROXY.exec(code)?.[1];
  return source ? getAddress(`0x${source}`) : null;
}

/** ERC-1967. */
export const IMPLEMENTATION_SLOT: Hex = "0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbc";
export const BEACON_SLOT: Hex = "0xa3f0ad74e5423aebfd80d3ef4346578335a9a72aeaee59ff6cb3582b35133d50";
