import { chainInfo } from "@/lib/config/chains";
import { groupBy } from "@/lib/model/group-by";
import type { Pin } from "@/lib/organisation/pins";

/** By each contract's `group`, or else by its chain. */
export function inGroups<Item>(items: Item[], pinOf: (item: Item) => Pin): [string, Item[]][] {
  return [...groupBy(items, (item) => pinOf(item).group ?? chainInfo(pinOf(item).chainId).name)];
}
