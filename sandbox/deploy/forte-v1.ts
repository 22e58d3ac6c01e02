import type { Address } from "viem";
import { forteV1Abi } from "@/lib/systems/forte-v1/abi";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";

export type ForteV1Suite = Record<"manager" | "token" | "handler" | "processor", Address>;

/** Sends calls to one contract from one account, in order. */
export async function sendForteV1(
  chain: LocalChain,
  from: Address,
  to: Address,
  calls: [string, ...unknown[]][],
): Promise<void> {
  for (const [name, ...args] of calls) await chain.send({ ...encodeCall(to, forteV1Abi, name, args), from });
}

/** Stand-ins for an application with one registered token and no rules. `admin` is its super admin and app admin. */
export async function deployForteV1(chain: LocalChain, admin: Address): Promise<ForteV1Suite> {
  const tokenArtifact = artifact("ForteV1TokenStandIn");
  const processor = await chain.deploy(artifact("ForteV1ProcessorStandIn"));
  const manager = await chain.deploy(artifact("ForteV1ManagerStandIn"), [admin, "Arcade", false]);
  const token = await chain.deploy(tokenArtifact, [], accounts.deployer);
  const handler = await chain.deploy(artifact("ForteV1HandlerStandIn"), [processor, manager, token]);
  await chain.send({
    ...encodeCall(token, tokenArtifact.abi, "connectHandlerToToken", [handler]),
    from: accounts.deployer,
  });
  await sendForteV1(chain, admin, manager, [
    ["addAppAdministrator", admin],
    ["registerToken", "ARC", token],
  ]);
  return { manager, token, handler, processor };
}

/** What a migration and a change of provider need: a manager without data, and an unused provider. */
export async function deployForteV1Spares(
  chain: LocalChain,
  admin: Address,
  manager: Address,
): Promise<Record<"successor" | "provider", Address>> {
  return {
    successor: await chain.deploy(artifact("ForteV1ManagerStandIn"), [admin, "Arcade 2", true]),
    provider: await chain.deploy(artifact("ForteV1DataStandIn"), [manager]),
  };
}
