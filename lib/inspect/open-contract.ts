import type { Address } from "viem";
import { openView, type ViewOptions } from "@/lib/chain/open-view";
import type { ChainView } from "@/lib/chain/view";
import { readSafeInfo } from "@/lib/safe/info";
import { readModules } from "@/lib/systems/shared/modules";
import { detectSystems } from "./read-contract";

const MODULES_READ_EARLY = 10;

/** A Safe's findings depend on what its modules are. */
async function detectModules(view: ChainView, address: Address): Promise<unknown> {
  const [safe, modules] = await Promise.all([readSafeInfo(view, address), readModules(view, address)]);
  return safe && Promise.all(modules.slice(0, MODULES_READ_EARLY).map((each) => detectSystems(view, each)));
}

/** A view on which to read one address. Its first round of reads is already on its way. */
export function openContract(
  chainId: number,
  address: Address,
  options: ViewOptions = {},
): Promise<ChainView> {
  return openView(chainId, {
    ...options,
    subject: address,
    // It is nearly always a contract, so these do not wait to see its code.
    firstReads: (view) =>
      Promise.all([view.code(address), detectSystems(view, address), detectModules(view, address)]),
  });
}
