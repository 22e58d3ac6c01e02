import type { Address } from "viem";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import type { LocalChain } from "../chain/local-chain";

export type WorkflowAddresses = Record<"orchestrator" | "authorizer" | "bounties", Address>;

/** Stand-ins for an orchestrator, its authorizer and a bounty module. */
export async function deployWorkflow(
  chain: LocalChain,
  kind: "InverterRolesStandIn" | "InverterGatedStandIn" | "Inverter2023StandIn",
  admin: Address,
): Promise<WorkflowAddresses> {
  const above = artifact("InverterOrchestratorStandIn");
  const orchestrator = await chain.deploy(above, []);
  const authorizer = await chain.deploy(artifact(kind), [orchestrator, admin]);
  const bounties = await chain.deploy(artifact("InverterBountiesStandIn"), [orchestrator]);
  await chain.send(encodeCall(orchestrator, above.abi, "setUp", [authorizer, bounties]));
  return { orchestrator, authorizer, bounties };
}
