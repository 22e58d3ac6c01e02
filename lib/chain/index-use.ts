import { groupDigits } from "@/lib/model/format";
import type { IndexUse } from "./view";

export function describeIndexUse({ index, address, fromBlock, toBlock }: IndexUse): string {
  const blocks = `blocks ${groupDigits(fromBlock)} to ${groupDigits(toBlock)}`;
  return `${index}'s index was used to find the events of ${address} in ${blocks}. Each was confirmed against the node, but an event that the index left out would be missed.`;
}
