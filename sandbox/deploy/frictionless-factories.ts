import { type Address, getContractAddress, parseEventLogs } from "viem";
import { factoryAbi } from "@/lib/systems/frictionless/abi";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import type { LocalChain } from "../chain/local-chain";
import { TREX_PATHS, trexArtifact } from "./erc3643";
import { frictionlessCall, type Managers } from "./frictionless";

export type Factories = Record<"tokenFactory" | "complianceFactory" | "compliance" | "beacon", Address>;

/** Stand-ins for both factories, and one compliance contract for fund deposits that the second has deployed. */
export async function deployFactories(
  chain: LocalChain,
  owner: Address,
  { treasury, module }: Pick<Managers, "treasury" | "module">,
): Promise<Factories> {
  const standIn = artifact("FrictionlessComplianceFactoryStandIn");
  const code = await chain.deploy(trexArtifact(TREX_PATHS.compliance));
  const tokenFactory = await chain.deploy(artifact("FrictionlessTokenFactoryStandIn"), [owner, treasury]);
  const complianceFactory = await chain.deploy(standIn, [owner, treasury, code]);
  const defaults = {
    tokenType: 1,
    complianceInfo: { maxModulesCount: 3n, modules: [module] },
    isAdding: true,
  };
  await chain.send({
    ...frictionlessCall(complianceFactory, "updateSupportedComplianceData", [[defaults]]),
    from: owner,
  });
  const { logs } = await chain.send({
    ...encodeCall(complianceFactory, standIn.abi, "deployCompliance", [1]),
    from: treasury,
  });
  const [deployed] = parseEventLogs({ abi: factoryAbi, eventName: "FrictionlessComplianceDeployed", logs });
  if (!deployed) throw new Error("The factory deployed no compliance contract.");
  const beacon = getContractAddress({ from: complianceFactory, nonce: 1n });
  return { beacon, tokenFactory, complianceFactory, compliance: deployed.args.compliance };
}
