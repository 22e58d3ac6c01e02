import { type Address, getAddress, keccak256, slice, toFunctionSelector, toHex } from "viem";
import type { Call } from "@/lib/model/call";
import {
  accounts,
  deployRoles,
  deploySafe,
  enableModule,
  type LocalChain,
  roleKey,
  rolesCall,
} from "@/sandbox";
import { anything, avatar, calldata, flatten, oneOf } from "@/sandbox/deploy/conditions";

const addressOf = (seed: string): Address => getAddress(slice(keccak256(toHex(seed)), 12));

/** Five calls for each target: one scopes it, and four each allow a function under a condition. */
export function permissionCalls(roles: Address, firstTarget: number, targets: number): Call[] {
  const role = roleKey("MANAGER");
  return Array.from({ length: targets }, (_, index) => addressOf(`target ${firstTarget + index}`)).flatMap(
    (target) => {
      const functions = {
        "approve(address,uint256)": calldata(oneOf(addressOf("pool"), addressOf("router")), anything),
        "transfer(address,uint256)": calldata(avatar, anything),
        "deposit(uint256,address)": calldata(anything, avatar),
        "redeem(uint256,address,address)": calldata(anything, avatar, avatar),
      };
      return [
        rolesCall(roles, "scopeTarget", [role, target]),
        ...Object.entries(functions).map(([signature, condition]) =>
          rolesCall(roles, "scopeFunction", [
            role,
            target,
            toFunctionSelector(signature),
            flatten(condition),
            0,
          ]),
        ),
      ];
    },
  );
}

/** A Safe whose Roles modifier gives MANAGER four permissions on each of `targets`. */
export async function deployManagedSafe(
  chain: LocalChain,
  targets: number,
): Promise<{ safe: Address; roles: Address }> {
  const safe = await deploySafe(chain, { owners: [accounts.deployer], threshold: 1 });
  const roles = await deployRoles(chain, { owner: safe });
  const assign = rolesCall(roles, "assignRoles", [accounts.outsider, [roleKey("MANAGER")], [true]]);
  for (const call of [enableModule(safe, roles), assign, ...permissionCalls(roles, 0, targets)])
    await chain.send({ ...call, from: safe });
  return { safe, roles };
}
