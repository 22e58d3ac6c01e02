import { type Address, zeroAddress, zeroHash } from "viem";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Detection } from "@/lib/kernel/system";
import { inverterAbi } from "./abi";
import { BURN_ROLE, type Workflow } from "./state";

export const at = (view: ChainView, address: Address): Getters<typeof inverterAbi> =>
  gettersOf(view, address, inverterAbi);

async function generationOf(
  view: ChainView,
  authorizer: Address,
): Promise<Workflow["generation"] | undefined> {
  const contract = at(view, authorizer);
  if ((await contract.probe("BURN_ADMIN_ROLE")) !== BURN_ROLE) return undefined;
  if ((await contract.probe("getAdminRole")) === zeroHash) return "v1";
  return (await contract.probe("selfManagedModules", [zeroAddress])) === undefined ? undefined : "2023";
}

export async function locate(view: ChainView, address: Address): Promise<Workflow | undefined> {
  const [above, asked] = await Promise.all([
    at(view, address).probe("orchestrator"),
    at(view, address).probe("authorizer"),
  ]);
  const orchestrator = above ?? address;
  const authorizer = above ? await at(view, above).probe("authorizer") : asked;
  if (!authorizer) return undefined;
  const own = above && (await generationOf(view, address));
  if (own) return { part: "authorizer", generation: own, orchestrator, authorizer };
  const generation = await generationOf(view, authorizer);
  if (!generation || (await at(view, authorizer).probe("orchestrator")) !== orchestrator) return undefined;
  return { part: above ? "module" : "orchestrator", generation, orchestrator, authorizer };
}

export async function detectInverter(view: ChainView, address: Address): Promise<Detection | undefined> {
  const found = await locate(view, address);
  if (!found) return undefined;
  return {
    version: `${found.generation} ${found.part}`,
    overrides: found.part === "authorizer" ? ["access-control"] : [],
  };
}

/** The orchestrator's modules, and its choice of authorizer, are part of the authorizer's facts. */
export async function affectedAuthorizer(
  view: ChainView,
  address: Address,
  touched: ReadonlySet<Address>,
): Promise<Address[]> {
  const found = await locate(view, address);
  return found && touched.has(found.orchestrator) ? [address, found.authorizer] : [];
}
