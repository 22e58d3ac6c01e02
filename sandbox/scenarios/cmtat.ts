import type { Address } from "viem";
import { cmtatAbi } from "@/lib/systems/cmtat/abi";
import { roleId } from "@/lib/systems/cmtat/state";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

/** Manager 1 mints and Manager 2 freezes. The admin has tried to give up burning, which does nothing. */
export async function deployCmtat(chain: LocalChain, admin: Address): Promise<Address> {
  const address = await chain.deploy(artifact("Cmtat3StandIn"), [admin]);
  for (const [change, name, holder] of [
    ["grantRole", "MINTER_ROLE", accounts.manager1],
    ["grantRole", "ENFORCER_ROLE", accounts.manager2],
    ["revokeRole", "BURNER_ROLE", admin],
  ] as const)
    await chain.send({ ...encodeCall(address, cmtatAbi, change, [roleId(name), holder]), from: admin });
  return address;
}

export const cmtat: Scenario<Record<"cmtat", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { treasurySafe = accounts.deployer }) {
    const address = await deployCmtat(chain, treasurySafe);
    const description = "A security token's roles. Its admin holds them all, even one that was revoked.";
    return {
      addresses: { cmtat: address },
      showcase: { pinned: [{ address, label: "CMTAT (stand-in)", description }] },
    };
  },
};
