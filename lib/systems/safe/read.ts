import { type Address, pad } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { readModules } from "../shared/modules";
import { addressInSlot } from "../shared/slots";
import type { Detection } from "../system";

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

const SLOTS = {
  singleton: pad("0x0"),
  guard: "0x4a204f620c8c5ccdca3fd54d003badd85ba500436a431f0cbda4f558c93c34c8",
  moduleGuard: "0xb104e0b93118902c651344349b610029d694cfdec91c589c91ebafbcd0289947",
  fallbackHandler: "0x6c9a6c4a39284e37ed1cf53d337577d14212a4870fb976a4366c693b939918d5",
} as const;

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
      addressInSlot(view, address, SLOTS.singleton),
      addressInSlot(view, address, SLOTS.guard),
      addressInSlot(view, address, SLOTS.moduleGuard),
      addressInSlot(view, address, SLOTS.fallbackHandler),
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
