import { type Address, stringToHex } from "viem";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import type { LocalChain } from "../chain/local-chain";

export type PolymathSuite = Record<"token" | "gtm" | "permissions", Address>;

/** Our stand-ins for a Polymath 3.x token, its General Transfer Manager and its General Permission Manager. */
export async function deployPolymath(chain: LocalChain, owner: Address): Promise<PolymathSuite> {
  const standIn = artifact("SecurityTokenStandIn");
  const token = await chain.deploy(standIn, ["Quay Shares", "QUAY", owner]);
  async function attach(contract: string, name: string, type: number): Promise<Address> {
    const module = await chain.deploy(artifact(contract), [token]);
    const call = encodeCall(token, standIn.abi, "attach", [module, stringToHex(name, { size: 32 }), type]);
    await chain.send({ ...call, from: owner });
    return module;
  }
  return {
    token,
    gtm: await attach("TransferManagerStandIn", "GeneralTransferManager", 2),
    permissions: await attach("PermissionManagerStandIn", "GeneralPermissionManager", 1),
  };
}
