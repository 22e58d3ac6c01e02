import type { Abi, Address } from "viem";
import { proxyAbi } from "@/contracts-abi/proxy";
import { gettersOf } from "@/lib/chain/read";
import { addressInSlot, BEACON_SLOT, cloneSource, IMPLEMENTATION_SLOT } from "@/lib/chain/slots";
import type { ChainView } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { lookupVerified } from "@/lib/explorers";
import { isAmbitError } from "@/lib/model/errors";

export interface ContractAbi {
  abi: Abi;
  source: "configuration" | "sourcify" | "etherscan" | null;
  /** The contract's name in its verified source. */
  name?: string;
  /** Why the lookup failed or is incomplete, as opposed to finding nothing. */
  problem?: string;
}

export async function implementationOf(view: ChainView, address: Address): Promise<Address | null> {
  const [clone, upgradeable, beacon] = await Promise.all([
    cloneSource(view, address),
    addressInSlot(view, address, IMPLEMENTATION_SLOT),
    addressInSlot(view, address, BEACON_SLOT),
  ]);
  if (upgradeable || !beacon) return upgradeable ?? clone;
  return (await gettersOf(view, beacon, proxyAbi).probe("implementation")) ?? null;
}

async function findAbi(view: ChainView, address: Address): Promise<ContractAbi> {
  const { chainId } = view;
  const config = getConfig();
  const own = config.abiOf({ chainId, address });
  if (own) return { abi: own, source: "configuration" };
  // A proxy's current implementation is read from the chain, since the explorer's record may be stale.
  const code = (await implementationOf(view, address)) ?? address;
  const configured = config.abiOf({ chainId, address: code });
  if (configured) return { abi: configured, source: "configuration" };
  const verified = await lookupVerified(chainId, code);
  if (verified.status === "found")
    return { abi: verified.abi, source: verified.source, name: verified.name, problem: verified.incomplete };
  return { abi: [], source: null, problem: verified.status === "failed" ? verified.reason : undefined };
}

/**
 * The operator's ABI for a contract, or else its verified one. A failed lookup sets `problem` instead of
 * rejecting.
 */
export async function contractAbi(view: ChainView, address: Address): Promise<ContractAbi> {
  try {
    return await findAbi(view, address);
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return { abi: [], source: null, problem: error.message };
  }
}

const ABI_WAIT_MS = 6_000;

/** A slow service must not hold up the answer. Its lookup goes on, and is cached for the next visit. */
export function abiInTime(view: ChainView, address: Address): Promise<ContractAbi> {
  return new Promise((resolve, reject) => {
    const late = {
      abi: [],
      source: null,
      problem: "Verified source is still being fetched. Reload for more names.",
    };
    const timer = setTimeout(resolve, ABI_WAIT_MS, late);
    contractAbi(view, address)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
