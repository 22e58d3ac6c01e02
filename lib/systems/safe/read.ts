import type { Address } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { gettersOf } from "@/lib/chain/read";
import { addressInSlot } from "@/lib/chain/slots";
import type { ChainView } from "@/lib/chain/view";
import type { Detection } from "@/lib/kernel/system";
import type { Decimal } from "@/lib/model/call";
import { FALLBACK_HANDLER_SLOT, GUARD_SLOT, MODULE_GUARD_SLOT, SINGLETON_SLOT } from "@/lib/safe/slots";
import { readModules } from "../shared/modules";

export interface SafeState {
  address: Address;
  version: string;
  /** The code that the Safe's proxy runs. */
  singleton: Address | null;
  owners: Address[];
  threshold: number;
  nonce: Decimal;
  modules: Address[];
  guard: Address | null;
  moduleGuard: Address | null;
  fallbackHandler: Address | null;
}

export async function detectSafe(view: ChainView, address: Address): Promise<Detection | undefined> {
  const safe = gettersOf(view, address, safeAbi);
  const [version, owners, threshold, masterCopy] = await Promise.all([
    safe.probe("VERSION"),
    safe.probe("getOwners"),
    safe.probe("getThreshold"),
    safe.probe("masterCopy"),
  ]);
  if (!version || !/^\d+\.\d+\.\d+/.test(version) || !owners || threshold === undefined) return undefined;
  return { version: version.slice(0, 16), overrides: masterCopy ? ["proxy"] : [] };
}

export async function readSafe(view: ChainView, address: Address): Promise<SafeState> {
  const safe = gettersOf(view, address, safeAbi);
  const version = (await safe.get("VERSION")).slice(0, 16);
  const hasModulePages = !/^(0\.|1\.0\.|1\.1\.0)/.test(version);
  const [owners, threshold, nonce, modules, singleton, guard, moduleGuard, fallbackHandler] =
    await Promise.all([
      safe.get("getOwners"),
      safe.get("getThreshold"),
      safe.get("nonce"),
      hasModulePages ? readModules(view, address) : safe.get("getModules"),
      addressInSlot(view, address, SINGLETON_SLOT),
      addressInSlot(view, address, GUARD_SLOT),
      addressInSlot(view, address, MODULE_GUARD_SLOT),
      addressInSlot(view, address, FALLBACK_HANDLER_SLOT),
    ]);
  return {
    address,
    version,
    singleton,
    owners: [...owners],
    threshold: Number(threshold),
    nonce: nonce.toString(),
    modules: [...modules],
    guard,
    moduleGuard,
    fallbackHandler,
  };
}
