import { randomUUID } from "node:crypto";
import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { type ContractId, formatContractId } from "@/lib/config/contract-id";

type AlertType =
  | "permission.changed"
  | "operation.scheduled"
  | "finding.raised"
  | "proposal.created"
  | "alert.retracted"
  | "watch.failing"
  | "watch.recovered"
  | "watch.skipped"
  | "test";

/** One line of an alert. A webhook also gets its further fields, which are plain JSON. */
export interface AlertItem {
  text: string;
  [field: string]: unknown;
}

export interface Alert {
  id: string;
  type: AlertType;
  /** ISO date of when Ambit noticed it. */
  timestamp: string;
  title: string;
  /** The most important first. */
  items: AlertItem[];
  /** Further fields for a webhook. */
  data: Record<string, unknown>;
}

export function newAlert(
  type: AlertType,
  title: string,
  items: AlertItem[],
  data: Alert["data"] = {},
): Alert {
  const id = `msg_${randomUUID().replaceAll("-", "")}`;
  return { id, type, timestamp: new Date().toISOString(), title, items, data };
}

/** "Treasury (0x…) on Ethereum". */
export function nameOfContract(contract: ContractId): string {
  const label = getConfig().labelOf(contract);
  return `${label ? `${label} (${contract.address})` : contract.address} on ${chainInfo(contract.chainId).name}`;
}

export function contractData(contract: ContractId): Alert["data"] {
  return { chainId: contract.chainId, contract: formatContractId(contract) };
}
