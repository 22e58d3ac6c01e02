import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { SystemsByAddress } from "./describe-call";
import { detectSystems } from "./read-contract";

/** Detects the systems of the called contracts, so that calls can be described even without a simulation. */
export async function identify(view: ChainView, addresses: Address[]): Promise<SystemsByAddress> {
  const entries = addresses.map(async (address) => {
    if ((await view.code(address)) === "0x") return [];
    return [[address, (await detectSystems(view, address)).found.map(({ system }) => system.name)] as const];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}
