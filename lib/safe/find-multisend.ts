import { getMultiSendCallOnlyDeployments, getMultiSendDeployments } from "@safe-global/safe-deployments";
import { type Address, getAddress } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { isAtLeast } from "./version";

/** Any MultiSend works with any Safe; the Safe's own release comes first, as in Safe's interface. */
function releasesFor(safeVersion: string): string[] {
  if (isAtLeast(safeVersion, "1.5")) return ["1.5.0", "1.4.1", "1.3.0"];
  if (isAtLeast(safeVersion, "1.4")) return ["1.4.1", "1.3.0", "1.5.0"];
  return ["1.3.0", "1.4.1", "1.5.0"];
}

/** One that has code on this chain: a delegatecall to an empty address would succeed and do nothing. */
export async function findMultiSend(
  view: ChainView,
  safeVersion: string,
  { callOnly }: { callOnly: boolean },
): Promise<Address | undefined> {
  const lookUp = callOnly ? getMultiSendCallOnlyDeployments : getMultiSendDeployments;
  for (const version of releasesFor(safeVersion)) {
    const release = lookUp({ version });
    const listed = [release?.networkAddresses[view.chainId] ?? []].flat();
    const anywhere = Object.values(release?.deployments ?? {}).map(({ address }) => address);
    const candidates = [...new Set([...listed, ...anywhere])].map((address) => getAddress(address));
    const codes = await Promise.all(candidates.map((address) => view.code(address)));
    const found = candidates.find((_, index) => codes[index] !== "0x");
    if (found) return found;
  }
  return undefined;
}
