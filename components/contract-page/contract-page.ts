import type { ReactNode } from "react";
import { contractInPath } from "@/components/contract/page-input";
import { openView } from "@/lib/chain/open-view";
import type { ChainView } from "@/lib/chain/view";
import type { ContractId } from "@/lib/config/contract-id";
import { contractFrame } from "./frame";
import { guarded } from "./guarded";

/** An admin page under a contract's heading and tabs. */
export function contractPage(
  id: string,
  section: string,
  body: (contract: ContractId, view: ChainView) => Promise<ReactNode>,
): Promise<ReactNode> {
  return guarded("This address could not be read", async () => {
    const contract = contractInPath(id);
    const view = await openView(contract.chainId);
    const children = await guarded("This page could not be loaded", () => body(contract, view));
    return contractFrame({ contract, view, section, children });
  });
}
