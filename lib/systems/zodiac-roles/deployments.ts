import type { Address } from "viem";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import {
  LEGACY_MULTISEND_UNWRAPPER,
  MODULE_PROXY_FACTORY,
  MULTISEND_UNWRAPPER,
  ROLES_2_1_0,
  ROLES_2_1_1,
} from "./addresses";
import type { Deployments } from "./state";

/** The newest of Zodiac's contracts that this chain has. */
export async function readDeployments(view: ChainView): Promise<Deployments> {
  const hasCode = async (address: Address): Promise<boolean> => (await view.code(address)) !== "0x";
  // Asking for its owner spares fetching 24 kB of code on every read.
  const answers = async (address: Address): Promise<boolean> =>
    (await gettersOf(view, address, modifierAbi).probe("owner")) !== undefined;
  const first = async (test: typeof hasCode, ...candidates: Address[]): Promise<Address | null> =>
    candidates[(await Promise.all(candidates.map(test))).indexOf(true)] ?? null;
  const [factory, mastercopy, unwrapper] = await Promise.all([
    first(hasCode, MODULE_PROXY_FACTORY),
    first(answers, ROLES_2_1_1, ROLES_2_1_0),
    first(hasCode, MULTISEND_UNWRAPPER, LEGACY_MULTISEND_UNWRAPPER),
  ]);
  return { factory, mastercopy, unwrapper };
}
