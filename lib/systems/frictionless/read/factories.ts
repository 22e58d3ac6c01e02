import type { Address } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { factoryAbi } from "../abi";
import { ASSET, type ComplianceFactory, DEPOSIT, type ModuleSet, SECURITY } from "../state";
import { contractAt } from "./detect";
import { eventsOf, type Reader } from "./reader";

export async function readModuleSet(view: ChainView, compliance: Address): Promise<ModuleSet> {
  const [limit, modules] = await Promise.all([
    contractAt(view, compliance).get("maxModulesCount"),
    gettersOf(view, compliance, erc3643Abi).get("getModules"),
  ]);
  return { limit: String(limit), modules };
}

export async function readComplianceFactory(reader: Reader, address: Address): Promise<ComplianceFactory> {
  const { get } = contractAt(reader.view, address);
  const [code, events, defaults] = await Promise.all([
    get("getModularComplianceImpl"),
    eventsOf(reader, address, factoryAbi),
    Promise.all(
      [DEPOSIT, SECURITY, ASSET].map(async (kind) => {
        const { maxModulesCount, modules } = await get("getSupportedComplianceInfo", [kind]);
        return { kind, limit: String(maxModulesCount), modules };
      }),
    ),
  ]);
  const deployed = events.map(async ({ args }) => ({
    address: args.compliance,
    kind: args.tokenType,
    ...(await readModuleSet(reader.view, args.compliance)),
  }));
  return { code, defaults, deployed: await Promise.all(deployed) };
}
