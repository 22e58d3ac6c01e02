import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { askersOf } from "./askers";
import { readFunctions } from "./read-functions";
import type { Named } from "./words";

export interface RoleFunctions {
  role: string;
  contract: Address;
  functions: Named[];
}

/** What each of a contract's roles may call: on that contract, and on the known contracts that ask it. */
export async function functionsOfRoles(view: ChainView, keeper: Address): Promise<RoleFunctions[]> {
  const contracts = [keeper, ...(await askersOf(view, [keeper]))];
  const tables = await Promise.all(contracts.map((contract) => readFunctions(view, contract)));
  return tables.flatMap(({ address, functions }) => {
    const byRole = new Map<string, Set<Named>>();
    for (const fn of functions)
      for (const { role, keeper: asked } of fn.guards)
        if (role !== undefined && asked === keeper)
          byRole.set(role, (byRole.get(role) ?? new Set<Named>()).add(fn));
    return [...byRole].map(([role, all]) => ({ role, contract: address, functions: [...all] }));
  });
}
