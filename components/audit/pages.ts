import type { ReactNode } from "react";
import type { Address } from "viem";
import { functionsPage } from "@/components/functions/function-table";
import type { Query } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import { accountPage } from "./account-page";
import { controlPage } from "./control-page";
import { historyPage } from "./history-page";

export interface AuditProps {
  view: ChainView;
  address: Address;
  query: Query;
}

/** The pages that every address has, whatever its systems, by path segment. */
export const AUDIT_PAGES = new Map<string, (props: AuditProps) => Promise<ReactNode>>([
  ["functions", functionsPage],
  ["control", controlPage],
  ["powers", accountPage],
  ["history", historyPage],
]);
