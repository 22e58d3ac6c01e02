import type { Address, Hex } from "viem";
import { blockscoutUrl, getSettings } from "@/lib/config/settings";
import { singleton } from "@/lib/model/singleton";
import { etherscan } from "./etherscan";
import { type ExplorerApi, explorerApi } from "./explorer-api";
import { blockscoutApiAt, blockscoutIndex, etherscanIndex, type LogIndex } from "./log-index";
import { createLookup, type Lookup, type Verified } from "./lookup";
import type { Service } from "./service";
import { signatureDatabase } from "./signature-database";
import { sourcify } from "./sourcify";
import type { StorageLayout } from "./storage-layout";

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

/** The storage layout of the verified code at this very address, if Sourcify has it. */
export function lookupStorageLayout(chainId: number, address: Address): Promise<StorageLayout | undefined> {
  return configuredLookup().storageLayout(chainId, address);
}

/** Signatures for these selectors from Sourcify's database. None when it must not be contacted. */
export async function lookupSignatures(selectors: Hex[]): Promise<string[]> {
  const { signaturesUrl: url } = getSettings();
  return url ? singleton(`signatures ${url}`, () => signatureDatabase(url, TIMEOUT_MS))(selectors) : [];
}

/** The services that can say where a contract's logs are, in the order to try them. */
export function logIndexesFor(chainId: number): LogIndex[] {
  const etherscanApi = configuredEtherscan();
  const url = blockscoutUrl(chainId);
  const blockscoutApi = url && singleton(`blockscout ${url}`, () => blockscoutApiAt(url));
  return [
    ...(etherscanApi ? [etherscanIndex(etherscanApi, chainId)] : []),
    ...(blockscoutApi ? [blockscoutIndex(blockscoutApi)] : []),
  ];
}

/** One client for lookups and logs alike, since they share a key and its rate limit. */
function configuredEtherscan(): ExplorerApi | undefined {
  const { etherscanUrl, etherscanApiKey } = getSettings();
  // Etherscan itself refuses every request without a key; a compatible service may not.
  if (!etherscanUrl || (!etherscanApiKey && new URL(etherscanUrl).host === "api.etherscan.io"))
    return undefined;
  return singleton(`etherscan ${etherscanUrl} ${etherscanApiKey}`, () =>
    explorerApi("Etherscan", etherscanUrl, etherscanApiKey),
  );
}

/** The services that know ABIs, by name. The settings leave a URL undefined when it must not be contacted. */
export function abiServices(): Map<string, Service> {
  const { sourcifyUrl } = getSettings();
  const etherscanApi = configuredEtherscan();
  const services = new Map<string, Service>();
  if (sourcifyUrl) services.set("Sourcify", sourcify(sourcifyUrl, TIMEOUT_MS));
  if (etherscanApi) services.set("Etherscan", etherscan(etherscanApi, TIMEOUT_MS));
  return services;
}

function configuredLookup(): Lookup {
  const { sourcifyUrl, etherscanUrl } = getSettings();
  return singleton(`sources ${sourcifyUrl} ${etherscanUrl}`, () => createLookup([...abiServices().values()]));
}
