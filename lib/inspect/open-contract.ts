import type { Address } from "viem";
import { openView, type ViewOptions } from "@/lib/chain/open-view";
import type { ChainView } from "@/lib/chain/view";
import { detectSystems } from "./read-contract";

/** A view on which to read one address. Its first round of reads is already on its way. */
export function openContract(
  chainId: number,
  address: Address,
  options: ViewOptions = {},
): Promise<ChainView> {
  // It is nearly always a contract, so detection does not wait to see its code.
  return openView(chainId, {
    ...options,
    subject: address,
    firstReads: (view) => detectSystems(view, address),
  });
}
