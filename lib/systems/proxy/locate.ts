import detectProxy from "evm-proxy-detection";
import { type Address, getAddress, type Hex, pad, zeroAddress } from "viem";
import { proxyAbi } from "@/contracts-abi/proxy";
import { gettersOf } from "@/lib/chain/read";
import { addressInSlot, BEACON_SLOT, cloneSource, IMPLEMENTATION_SLOT } from "@/lib/chain/slots";
import type { ChainView } from "@/lib/chain/view";

export interface ProxyLocation {
  pattern: string;
  /** Several for a diamond. */
  implementations: Address[];
  immutable: boolean;
  beacon: Address | null;
  admin: Address | null;
}

const SLOTS = {
  implementation: IMPLEMENTATION_SLOT,
  admin: "0xb53127684a568b3173ae13b9f8a6016e243e63b6e8ee1178d6a717850b5d6103",
  beacon: BEACON_SLOT,
  zeppelinImplementation: "0x7050c9e0f4ca769c69bd3a8ef740bc37934f8e2c036e5a723fd8ee048ed3f8c3",
  zeppelinAdmin: "0x10d6a54a4754c8869d6886b5f5d7fbfa5b4522237ea5c60d11bc4e7a1ff9390b",
} as const;

/**
 * evm-proxy-detection treats a failed read as "not a proxy", so failures are recorded here and rethrown
 * afterwards.
 */
async function locateUncommon(view: ChainView, address: Address): Promise<ProxyLocation | undefined> {
  const failures: unknown[] = [];
  const noted = <Value>(read: Promise<Value>): Promise<Value> =>
    read.catch((error: unknown) => {
      failures.push(error);
      throw error;
    });
  const found = await detectProxy(address, async ({ method, params }) => {
    const [subject, slot] = params as [Address | { to: Address; data: Hex }, Hex];
    if (typeof subject === "string")
      return noted(method === "eth_getCode" ? view.code(subject) : view.storage(subject, pad(slot)));
    const result = await noted(view.call({ to: getAddress(subject.to), data: subject.data }));
    if (!result.ok) throw new Error("reverted");
    return result.data;
  });
  if (!found && failures.length > 0) throw failures[0];
  if (!found) return undefined;
  const implementations = [found.target].flat().map((target) => getAddress(target));
  return { pattern: found.type, implementations, immutable: found.immutable, beacon: null, admin: null };
}

export const BEACON_PATTERN = "Upgradeable beacon";

/** PUSH4 and the selector of upgradeTo(address). */
const DISPATCHES_UPGRADE = "633659cfe6";

/**
 * A beacon is not a proxy, but upgrading it does not touch its proxies, so a diff can show the change only on
 * the beacon.
 */
async function locateBeacon(view: ChainView, address: Address): Promise<ProxyLocation | undefined> {
  if (!(await view.code(address)).includes(DISPATCHES_UPGRADE)) return undefined;
  const current = await gettersOf(view, address, proxyAbi).probe("implementation");
  if (!current || current === zeroAddress) return undefined;
  return { pattern: BEACON_PATTERN, implementations: [current], immutable: false, beacon: null, admin: null };
}

/** The standard patterns come first and in a fixed order: the library returns whichever answers first. */
export async function locateProxy(view: ChainView, address: Address): Promise<ProxyLocation | undefined> {
  const slot = (name: keyof typeof SLOTS): Promise<Address | null> =>
    addressInSlot(view, address, SLOTS[name]);
  const [clone, direct, admin, beacon, zeppelin, zeppelinAdmin, uncommon] = await Promise.all([
    cloneSource(view, address),
    slot("implementation"),
    slot("admin"),
    slot("beacon"),
    slot("zeppelinImplementation"),
    slot("zeppelinAdmin"),
    locateUncommon(view, address),
  ]);
  const plain = { immutable: false, beacon: null, admin: null };
  if (direct) return { ...plain, pattern: "ERC-1967", implementations: [direct], admin };
  if (beacon) {
    const current = await gettersOf(view, beacon, proxyAbi).probe("implementation");
    return { ...plain, pattern: "ERC-1967 beacon", implementations: current ? [current] : [], beacon };
  }
  if (zeppelin) return { ...plain, pattern: "ZeppelinOS", implementations: [zeppelin], admin: zeppelinAdmin };
  if (clone) return { ...plain, pattern: "ERC-1167 clone", implementations: [clone], immutable: true };
  return uncommon ?? locateBeacon(view, address);
}
