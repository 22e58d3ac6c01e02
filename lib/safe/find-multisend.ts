import {
  getMultiSendCallOnlyDeployments,
  getMultiSendDeployments,
  getSafeL2SingletonDeployments,
  getSafeSingletonDeployments,
} from "@safe-global/safe-deployments";
import { type Address, getAddress, pad, slice } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { SafeInfo } from "./types";
import { isAtLeast } from "./version";

/** Safe's contracts that are compiled for zkSync's EraVM. Its chains have the EVM builds too. */
const ERA_VM = new Set(
  [
    getSafeSingletonDeployments,
    getSafeL2SingletonDeployments,
    getMultiSendDeployments,
    getMultiSendCallOnlyDeployments,
  ].flatMap((lookUp) =>
    ["1.3.0", "1.4.1", "1.5.0"].flatMap(
      (version) => lookUp({ version })?.deployments.zksync?.address.toLowerCase() ?? [],
    ),
  ),
);
const isEraVm = (address: Address): boolean => ERA_VM.has(address.toLowerCase());

/**
 * The first of these MultiSends that the Safe can delegatecall. One without code would succeed and do
 * nothing, and one built for another virtual machine than the Safe's singleton would revert.
 */
export async function firstUsableMultiSend(
  view: ChainView,
  safe: Address,
  candidates: readonly Address[],
): Promise<Address | undefined> {
  const [singleton, ...codes] = await Promise.all([
    view.storage(safe, pad("0x0")),
    ...candidates.map((address) => view.code(address)),
  ]);
  const needsEraVm = isEraVm(slice(singleton, 12));
  return candidates.find((address, index) => codes[index] !== "0x" && isEraVm(address) === needsEraVm);
}

/** Any MultiSend works with any Safe; the Safe's own release comes first, as in Safe's interface. */
function releasesFor(safeVersion: string): string[] {
  if (isAtLeast(safeVersion, "1.5")) return ["1.5.0", "1.4.1", "1.3.0"];
  if (isAtLeast(safeVersion, "1.4")) return ["1.4.1", "1.3.0", "1.5.0"];
  return ["1.3.0", "1.4.1", "1.5.0"];
}

export async function findMultiSend(
  view: ChainView,
  safe: Pick<SafeInfo, "address" | "version">,
  { callOnly }: { callOnly: boolean },
): Promise<Address | undefined> {
  const lookUp = callOnly ? getMultiSendCallOnlyDeployments : getMultiSendDeployments;
  const candidates = releasesFor(safe.version).flatMap((version) => {
    const release = lookUp({ version });
    const listed = [release?.networkAddresses[view.chainId] ?? []].flat();
    return [...listed, ...Object.values(release?.deployments ?? {}).map(({ address }) => address)];
  });
  return firstUsableMultiSend(view, safe.address, [...new Set(candidates.map((each) => getAddress(each)))]);
}
