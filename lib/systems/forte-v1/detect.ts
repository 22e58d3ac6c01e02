import type { Address } from "viem";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Detection } from "@/lib/kernel/system";
import { forteV1Abi } from "./abi";
import type { ForteV1State } from "./state";

export const at = (view: ChainView, address: Address): Getters<typeof forteV1Abi> =>
  gettersOf(view, address, forteV1Abi);

const answer = async (...probes: Promise<unknown>[]): Promise<boolean> =>
  !(await Promise.all(probes)).includes(undefined);

export async function kindOf(view: ChainView, address: Address): Promise<ForteV1State["kind"] | undefined> {
  const { probe } = at(view, address);
  const [app, handler, processor, provider] = await Promise.all([
    answer(probe("getAppName"), probe("getAccessLevelProvider"), probe("isSuperAdmin", [address])),
    answer(probe("getRuleProcessorAddress"), probe("getAppManagerAddress"), probe("getAssetAddress")),
    answer(probe("getTotalTokenMinTxSize"), probe("getTotalAccountApproveDenyOracle")),
    answer(probe("dataModuleAppManagerAddress")),
  ]);
  if (app) return "app";
  if (handler) return "handler";
  if (processor) return "processor";
  return provider ? "provider" : undefined;
}

const TITLES = {
  app: "app manager",
  handler: "token handler",
  processor: "rule processor",
  provider: "data provider",
};

export async function detectForteV1(view: ChainView, address: Address): Promise<Detection | undefined> {
  // All four kinds have version(), so most other contracts cost this one call.
  const version = await at(view, address).probe("version");
  const kind = version === undefined ? undefined : await kindOf(view, address);
  if (!kind) return undefined;
  const release = /^\d{1,3}(\.\d{1,3}){2}$/.test(version ?? "") ? ` ${version}` : "";
  return { version: TITLES[kind] + release, overrides: kind === "app" ? ["access-control"] : [] };
}

/** A provider's entries and owner show among the facts of the managers that use it. */
export async function managersOfProvider(
  view: ChainView,
  address: Address,
  touched: ReadonlySet<Address>,
): Promise<Address[]> {
  if (!touched.has(address)) return [];
  const provider = at(view, address);
  const builtFor = await provider.probe("dataModuleAppManagerAddress");
  return builtFor ? [builtFor, (await provider.probe("owner")) ?? builtFor] : [];
}
