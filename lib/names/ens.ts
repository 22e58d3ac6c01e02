import { type Address, namehash, parseAbi, zeroAddress } from "viem";
import { normalize } from "viem/ens";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";

export const ENS_REGISTRY: Address = "0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e";

const ensAbi = parseAbi([
  "function resolver(bytes32 node) view returns (address)",
  "function addr(bytes32 node) view returns (address)",
  "function name(bytes32 node) view returns (string)",
]);

function normalized(name: string): string | undefined {
  try {
    return name.length <= 255 ? normalize(name) : undefined;
  } catch {
    return undefined;
  }
}

/** On chain only: an off-chain name would have the server fetch whatever URL its owner chose. */
async function recordOf(view: ChainView, name: string, record: "addr" | "name"): Promise<string | undefined> {
  const node = namehash(name);
  const resolver = await gettersOf(view, ENS_REGISTRY, ensAbi).probe("resolver", [node]);
  return resolver && resolver !== zeroAddress
    ? gettersOf(view, resolver, ensAbi).probe(record, [node])
    : undefined;
}

export async function ensAddress(view: ChainView, typed: string): Promise<Address | undefined> {
  const name = normalized(typed);
  const address = name && (await recordOf(view, name, "addr"));
  return address && address !== zeroAddress ? (address as Address) : undefined;
}

/**
 * Anyone can set any reverse record, so the name counts only if it is normalized and resolves back to the
 * address.
 */
export async function ensName(view: ChainView, address: Address): Promise<string | undefined> {
  const name = await recordOf(view, `${address.slice(2).toLowerCase()}.addr.reverse`, "name");
  return name && normalized(name) === name && (await ensAddress(view, name)) === address ? name : undefined;
}
