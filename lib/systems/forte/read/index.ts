import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { AnyForteState } from "../state";
import { readClient } from "./client";
import { identifyEngine } from "./detect";
import { readEngine } from "./engine";

export { readPolicyContent } from "./content";

export async function readForte(
  view: ChainView,
  address: Address,
): Promise<{ state: AnyForteState; gaps: Gap[] }> {
  const engine = await identifyEngine(view, address);
  if (!engine) return readClient(view, address);
  if (engine.isSupported) {
    const { state, gaps } = await readEngine(view, address);
    return { state, gaps };
  }
  const reason =
    "This generation of the Forte Rules Engine is not supported. Ambit reads version 0.9, and others store rules differently.";
  return {
    state: { address, unsupportedVersion: engine.version },
    gaps: [{ part: `policies of ${address}`, reason }],
  };
}
