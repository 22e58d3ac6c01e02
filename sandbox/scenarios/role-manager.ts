import type { Address } from "viem";
import { roleManagerAbi } from "@/lib/systems/role-manager/abi";
import { parseTextRole } from "@/lib/systems/shared/text-role";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

/** `governor`, Manager 1 and Manager 2 govern it, two votes deciding. Manager 1 has voted to add Manager 3. */
export async function deployRoleManager(chain: LocalChain, governor: Address): Promise<Address> {
  const { manager1, manager2, manager3, contributor } = accounts;
  const address = await chain.deploy(artifact("RoleManagerStandIn"), [[governor, manager1, manager2], 2n]);
  const roles = ["admin", "utility.account", "price.oracle"].map(parseTextRole);
  await chain.send({
    ...encodeCall(address, roleManagerAbi, "addRolesForAddresses", [
      [manager1, contributor, contributor],
      roles,
    ]),
    from: manager1,
  });
  await chain.send({
    ...encodeCall(address, roleManagerAbi, "submitAddGovernorRequest", [manager3]),
    from: manager1,
  });
  return address;
}

export const roleManager: Scenario<Record<"roleManager", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { treasurySafe = accounts.deployer }) {
    const address = await deployRoleManager(chain, treasurySafe);
    const description =
      "Roles with text names, and a vote on a new governor that waits for the Treasury Safe.";
    return {
      addresses: { roleManager: address },
      showcase: { pinned: [{ address, label: "RoleManager (stand-in)", description }] },
    };
  },
};
