import { type Address, getAddress } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import type { SafeInfo } from "./types";

/** Undefined when the address does not answer as a Safe that has been set up. */
export async function readSafeInfo(view: ChainView, address: Address): Promise<SafeInfo | undefined> {
  const safe = gettersOf(view, address, safeAbi);
  const [version, owners, threshold, nonce] = await Promise.all([
    safe.probe("VERSION"),
    safe.probe("getOwners"),
    safe.probe("getThreshold"),
    safe.probe("nonce"),
  ]);
  if (!version || !/^\d+\.\d+\.\d+[\w.+-]{0,20}$/.test(version)) return undefined;
  if (!owners?.length || !threshold || nonce === undefined) return undefined;
  return {
    chainId: view.chainId,
    address: getAddress(address),
    version,
    owners: [...owners],
    threshold: Number(threshold),
    nonce: nonce.toString(),
  };
}

export async function requireSafeInfo(view: ChainView, address: Address): Promise<SafeInfo> {
  const info = await readSafeInfo(view, address);
  if (info) return info;
  throw new AmbitError(
    "not-a-safe",
    `Could not get Safe=${address}: there is no Safe at that address on this chain.`,
    404,
  );
}
