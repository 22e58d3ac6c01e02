import type { Address } from "viem";
import { throwGetterFailed } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { ADMIN_ROLE, accessManager, type Role, readAuthority, type Target } from "../access-manager";

export interface ManagedState {
  address: Address;
  authority: Address;
  /** `other` is a contract that is not an AccessManager, and `none` an address with no code. */
  authorityKind: "manager" | "other" | "none";
  /** What the manager stores about this contract. Null if nothing, which leaves every function to ADMIN_ROLE. */
  target: Target | null;
  /** ADMIN_ROLE, and the roles that have functions here. */
  roles: Role[];
}

export async function readManaged(
  view: ChainView,
  address: Address,
): Promise<{ state: ManagedState; gaps: Gap[] }> {
  const authority = (await readAuthority(view, address)) ?? throwGetterFailed(address, "authority");
  const bare = { address, authority, target: null, roles: [] };
  if ((await view.code(authority)) === "0x") return { state: { ...bare, authorityKind: "none" }, gaps: [] };
  if (!(await accessManager.detect(view, authority))) {
    const gap = {
      part: `who may call the restricted functions of ${address}`,
      reason: `Its authority, ${authority}, is not an AccessManager.`,
    };
    return { state: { ...bare, authorityKind: "other" }, gaps: [gap] };
  }
  const { state: manager, gaps } = await accessManager.read(view, authority);
  const target = manager.targets.find((each) => each.address === address) ?? null;
  const used = new Set([ADMIN_ROLE, ...(target?.functions ?? []).map(({ role }) => role)]);
  const roles = manager.roles.filter(({ id }) => used.has(id));
  return { state: { address, authority, authorityKind: "manager", target, roles }, gaps };
}
