import type { Address } from "viem";
import type { RoleIds } from "../roles";
import type { AdminHolders } from "../state";
import type { Engine } from "./content";
import type { EngineHistory } from "./history";

export function latestHolder({ grants }: EngineHistory, roles: RoleIds): [Address, number] | undefined {
  return [...(grants.get(roles.admin) ?? [])].sort((left, right) => right[1] - left[1])[0];
}

export async function readAdminHolders(
  engine: Engine,
  history: EngineHistory,
  roles: RoleIds,
): Promise<AdminHolders> {
  const [[admin], nominees] = await Promise.all([
    engine.get("getRoleMembers", [roles.admin]),
    engine.get("getRoleMembers", [roles.nominee]),
  ]);
  const since = latestHolder(history, roles)?.[1] ?? 0;
  const nominated = history.grants.get(roles.nominee);
  return {
    admin: admin ?? null,
    nominees: [...nominees],
    staleNominees: nominees.filter((each) => (nominated?.get(each) ?? since) < since),
  };
}
