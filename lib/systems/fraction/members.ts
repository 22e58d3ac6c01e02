import type { Address, Hex } from "viem";
import type { Getters } from "@/lib/chain/read";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { fractionAbi } from "./abi";
import { type FractionState, PLATFORM } from "./state";

export type Contract = Getters<typeof fractionAbi>;

const MAX_NAMED = 500_000;

export async function holdersOf(contract: Contract, campaign: Decimal, id: Hex): Promise<readonly Address[]> {
  return campaign === PLATFORM
    ? contract.get("getAccountsWithRole", [id])
    : contract.get("getAccountsWithRoleForId", [BigInt(campaign), id]);
}

export async function rolesOf(
  contract: Contract,
  campaign: Decimal,
  account: Address,
): Promise<readonly Hex[]> {
  return campaign === PLATFORM
    ? contract.get("getRolesOf", [account])
    : contract.get("getRolesOfAccountForId", [BigInt(campaign), account]);
}

/**
 * No getter lists the roles, so this alternates between roles' holders and holders' roles until it finds
 * nothing new.
 */
export async function followMembers(
  contract: Contract,
  campaign: Decimal,
  seeds: { ids: Hex[]; accounts: Address[] },
): Promise<FractionState["roles"]> {
  const [ids, accounts] = [new Set(seeds.ids), new Set(seeds.accounts)];
  const roles: FractionState["roles"] = [];
  for (let asked = 0; asked < accounts.size || roles.length < ids.size; ) {
    if (ids.size + accounts.size > MAX_NAMED)
      throw new AmbitError("too-many-members", `It names over ${MAX_NAMED} roles and accounts.`, 502);
    const fresh = [...accounts].slice(asked);
    asked = accounts.size;
    const [held, found] = await Promise.all([
      Promise.all(fresh.map((account) => rolesOf(contract, campaign, account))),
      Promise.all(
        [...ids].slice(roles.length).map(async (id) => ({
          id,
          campaign,
          members: [...(await holdersOf(contract, campaign, id))].sort(),
        })),
      ),
    ]);
    for (const id of held.flat()) ids.add(id);
    for (const role of found) {
      roles.push(role);
      for (const member of role.members) accounts.add(member);
    }
  }
  return roles;
}
