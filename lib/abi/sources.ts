import type { Address } from "viem";
import { getSettings } from "@/lib/config/settings";
import { singleton } from "@/lib/model/singleton";
import { etherscan } from "./sources/etherscan";
import { createLookup, type Lookup, type Verified } from "./sources/lookup";
import { sourcify } from "./sources/sourcify";

export type { Verified };

const TIMEOUT_MS = 5_000;

/** A contract's verified name and ABI, from Sourcify and then Etherscan, through proxies. */
export function lookupVerified(chainId: number, address: Address): Promise<Verified> {
  return configuredLookup().verified(chainId, address);
}

/** The block that created the contract (for a proxy, the proxy itself), if a service knows it. */
export function lookupCreationBlock(chainId: number, address: Address): Promise<number | undefined> {
  return configuredLookup().creationBlock(chainId, address);
}

/** The settings leave a service's URL undefined when it must not be contacted. */
function configuredLookup(): Lookup {
  const { sourcifyUrl, etherscanUrl, etherscanApiKey } = getSettings();
  // Etherscan itself refuses every request without a key; a compatible service may not.
  const asksEtherscan =
    etherscanUrl && (etherscanApiKey || new URL(etherscanUrl).host !== "api.etherscan.io");
  return singleton(`sources ${sourcifyUrl} ${etherscanUrl}`, () =>
    createLookup([
      ...(sourcifyUrl ? [sourcify(sourcifyUrl, TIMEOUT_MS)] : []),
      ...(asksEtherscan ? [etherscan(etherscanUrl, etherscanApiKey, TIMEOUT_MS)] : []),
    ]),
  );
}
