import { type Address, toFunctionSelector, zeroAddress } from "viem";
import { gettersOf } from "@/lib/chain/read";
import { addressInSlot, BEACON_SLOT, IMPLEMENTATION_SLOT } from "@/lib/chain/slots";
import type { CallResult, ChainView } from "@/lib/chain/view";
import type { Detection } from "@/lib/kernel/system";
import { forteAbi, forteClientAbi } from "../abi";

export interface EngineIdentity {
  version: string | null;
  isSupported: boolean;
}

async function routes(view: ChainView, address: Address, signature: string): Promise<boolean> {
  const facet = await gettersOf(view, address, forteAbi).probe("facetAddress", [
    toFunctionSelector(signature),
  ]);
  return (facet ?? zeroAddress) !== zeroAddress;
}

/** An engine of any generation. Some older ones report "v1.0.0", and the oldest report nothing. */
export async function identifyEngine(view: ChainView, address: Address): Promise<EngineIdentity | undefined> {
  const engine = gettersOf(view, address, forteAbi);
  const [applies, routesAnything, applied, closed] = await Promise.all([
    routes(view, address, "applyPolicy(address,uint256[])"),
    routes(view, address, "noEngineHasThis()"),
    engine.probe("getAppliedPolicyIds", [zeroAddress]),
    engine.probe("isClosedPolicy", [0n]),
  ]);
  if (!(applies && !routesAnything) && !(applied?.length === 0 && closed)) return undefined;
  const [version, creates, checks] = await Promise.all([
    engine.probe("version"),
    routes(view, address, "createPolicy(uint8,string,string)"),
    routes(view, address, "checkPolicies(bytes)"),
  ]);
  return {
    version: version?.slice(0, 40) ?? null,
    isSupported: creates && checks && /^v0\.9\.\d+$/.test(version ?? ""),
  };
}

/**
 * Calls a selector that no contract implements. If that succeeds, a catch-all fallback makes other probes
 * meaningless.
 */
export function callUnknownSelector(view: ChainView, to: Address): Promise<CallResult> {
  return view.call({ to, data: toFunctionSelector("noEngineHasThis()") });
}

export async function detectForte(view: ChainView, address: Address): Promise<Detection | undefined> {
  const [engine, asks] = await Promise.all([
    identifyEngine(view, address),
    gettersOf(view, address, forteClientAbi).probe("rulesEngineAddress"),
  ]);
  if (!engine) {
    const nonsense = asks && (await callUnknownSelector(view, address));
    return nonsense && !(nonsense.ok && nonsense.data !== "0x") ? { version: "client" } : undefined;
  }
  const waysToUpgrade = await Promise.all([
    routes(view, address, "diamondCut((address,uint8,bytes4[])[],address,bytes)"),
    addressInSlot(view, address, IMPLEMENTATION_SLOT),
    addressInSlot(view, address, BEACON_SLOT),
  ]);
  return {
    version: engine.isSupported ? (engine.version ?? undefined) : "unsupported",
    // The standard engine cannot be upgraded and its owner has no power. Where that differs, both matter.
    overrides: waysToUpgrade.some(Boolean) ? ["access-control"] : ["access-control", "ownable", "proxy"],
  };
}
