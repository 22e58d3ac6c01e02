import { type Address, keccak256, parseUnits, stringToBytes, zeroHash } from "viem";
import { encodePacket } from "@/lib/systems/fraction/packets";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

const ROLE_NAMES = ["CREATOR_ROLE", "PURCHASER_ROLE"];
export const [CREATOR, PURCHASER] = ROLE_NAMES.map((name) => keccak256(stringToBytes(name)));

/** Manager 1 creates campaigns, Manager 2 handles purchasers, and campaign 1 has two of those. */
export async function deployFraction(chain: LocalChain, admin: Address, reward: Address): Promise<Address> {
  const standIn = artifact("FractionStandIn");
  const address = await chain.deploy(standIn, [accounts.deployer]);
  const send = (name: string, ...args: unknown[]): Promise<unknown> =>
    chain.send(encodeCall(address, standIn.abi, name, args));
  await send(
    "createStandInCampaign",
    encodePacket([{ token: reward, units: String(parseUnits("2.5", 18)) }]),
    zeroHash,
  );
  await send("grantRole", CREATOR, accounts.manager1);
  await send("addRoleHandler", PURCHASER, accounts.manager2);
  await send("grantRoleMultipleForId", 1n, PURCHASER, [accounts.contributor, accounts.manager3]);
  await send("changeAdmin", admin);
  return address;
}

export const fraction: Scenario<Record<"fraction", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { issuerSafe = accounts.deployer, token = accounts.deployer }) {
    const address = await deployFraction(chain, issuerSafe, token);
    const description = "Platform and campaign roles, their handlers, and a reward packet.";
    return {
      addresses: { fraction: address },
      showcase: {
        pinned: [{ address, label: "Fraction platform (stand-in)", description }],
        roleNames: [...ROLE_NAMES, "ADMIN_ROLE"],
      },
    };
  },
};
