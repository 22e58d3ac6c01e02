import type { Address, Hex } from "viem";
import { inverterAbi } from "@/lib/systems/inverter/abi";
import { generateId } from "@/lib/systems/inverter/role-ids";
import { encodeCall } from "../artifacts/artifact";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { deployWorkflow, type WorkflowAddresses } from "../deploy/inverter";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

/** Manager 1 issues bounties. Manager 2, a guardian, appoints the verifiers. Holders of 100 `token` may claim. */
export async function deployBounties(
  chain: LocalChain,
  admin: Address,
  token: Address,
): Promise<WorkflowAddresses> {
  const workflow = await deployWorkflow(chain, "InverterGatedStandIn", admin);
  const id = (name: string, scope: Address = workflow.bounties): Hex => generateId("v1", { scope, name });
  const guardian = id("GUARDIAN", workflow.orchestrator);
  const steps: [string, ...unknown[]][] = [
    ["grantRole", id("BOUNTY_ISSUER"), accounts.manager1],
    ["grantRole", guardian, accounts.manager2],
    ["transferAdminRole", id("VERIFIER"), guardian],
    ["setTokenGated", id("CLAIMANT"), true],
    ["setThreshold", id("CLAIMANT"), token, 100n * 10n ** 18n],
    ["grantRole", id("CLAIMANT"), token],
  ];
  for (const [name, ...args] of steps)
    await chain.send({ ...encodeCall(workflow.authorizer, inverterAbi, name, args), from: admin });
  return workflow;
}

export const inverter: Scenario<Record<"inverter" | "inverterOrchestrator" | "inverterBounties", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { treasurySafe = accounts.deployer, token }) {
    if (!token) throw new Error("The Inverter scenario needs the treasury's token.");
    const { authorizer, orchestrator, bounties } = await deployBounties(chain, treasurySafe, token);
    const description = "A workflow's roles under their modules, one of them open to a token's holders.";
    return {
      addresses: { inverter: authorizer, inverterOrchestrator: orchestrator, inverterBounties: bounties },
      showcase: {
        pinned: [{ address: authorizer, label: "Inverter authorizer (stand-in)", description }],
        labels: { [orchestrator]: "Orchestrator (stand-in)", [bounties]: "Bounties (stand-in)" },
      },
    };
  },
};
