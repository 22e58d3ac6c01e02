import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Fact } from "@/lib/model/fact";
import { readContract } from "./read-contract";

const NOT_READ: Gap = { part: "history", reason: "It is still being read.", pending: true };

/** The facts that need no history, such as owners and modules, to show while a scan runs. */
export async function readGetterFacts(view: ChainView, address: Address): Promise<Fact[]> {
  const withoutLogs: ChainView = { ...view, logs: async () => ({ logs: [], gaps: [NOT_READ] }) };
  const { facts } = await readContract(withoutLogs, address);
  // Whether a fact has any effect may depend on events.
  return facts.filter(({ inactiveBecause }) => inactiveBecause === undefined);
}
