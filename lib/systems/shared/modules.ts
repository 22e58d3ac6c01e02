import type { Address } from "viem";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";

/** The head of the linked lists in Safe and Zodiac contracts. */
export const SENTINEL: Address = "0x0000000000000000000000000000000000000001";

const PAGE_SIZE = 200;
const MAX_MODULES = 20_000;

/** The enabled modules of a Safe or modifier, in list order. */
export async function readModules(view: ChainView, address: Address): Promise<Address[]> {
  const getters = gettersOf(view, address, modifierAbi);
  const modules: Address[] = [];
  while (modules.length < MAX_MODULES) {
    // Continue from the last entry: before Safe 1.4.0, starting from `next` skips one module.
    const [page] = await getters.get("getModulesPaginated", [modules.at(-1) ?? SENTINEL, BigInt(PAGE_SIZE)]);
    modules.push(...page);
    if (page.length < PAGE_SIZE) return modules;
  }
  throw new AmbitError("too-many-modules", `${address} lists more than ${MAX_MODULES} modules.`, 502);
}

/** The `prev` argument for removing an entry from a linked list. */
export function entryBefore(list: readonly Address[], entry: Address): Address {
  return list[list.indexOf(entry) - 1] ?? SENTINEL;
}
