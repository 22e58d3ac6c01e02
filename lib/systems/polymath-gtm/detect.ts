import type { Address } from "viem";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { polymathAbi } from "./abi";
import type { PartName } from "./state";

export const MODULE_TYPES = { permission: 1, transfer: 2 } as const;

export const at = (view: ChainView, address: Address): Getters<typeof polymathAbi> =>
  gettersOf(view, address, polymathAbi);

/** The 3.x token that this contract is, or is a module of. */
export async function tokenOf(view: ChainView, address: Address): Promise<Address | undefined> {
  const { probe } = at(view, address);
  const [token = address, own] = await Promise.all([probe("securityToken"), probe("getVersion")]);
  const version = token === address ? own : await at(view, token).probe("getVersion");
  const modules =
    version?.[0] === 3 && (await at(view, token).probe("getModulesByType", [MODULE_TYPES.transfer]));
  return modules ? token : undefined;
}

/** A module's `version()` answers only its proxy's owner, so modules are known by their getters. */
export async function detectPart(view: ChainView, address: Address): Promise<PartName | undefined> {
  const token = await tokenOf(view, address);
  if (!token) return undefined;
  if (token === address) return "token";
  const [requirements, delegates] = await Promise.all([
    at(view, address).probe("transferRequirements", [0]),
    at(view, address).probe("getAllDelegates"),
  ]);
  return requirements ? "gtm" : delegates && "permissions";
}

/** Modules share the token's owner, delegates and investors, and emit nothing when those change. */
export async function affectedModules(
  view: ChainView,
  address: Address,
  touched: ReadonlySet<Address>,
): Promise<Address[]> {
  const token = await tokenOf(view, address);
  if (!token) return [];
  const [store, ...lists] = await Promise.all([
    at(view, token).probe("dataStore"),
    ...Object.values(MODULE_TYPES).map((type) => at(view, token).get("getModulesByType", [type])),
  ]);
  const modules = lists.flat();
  return [token, store, ...modules].some((each) => each && touched.has(each)) ? [token, ...modules] : [];
}
