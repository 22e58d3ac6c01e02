import { type Address, getAbiItem, type Hex, size, slice, toFunctionSelector } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import type { ChainView } from "@/lib/chain/view";
import { readSafeInfo } from "./info";
import { withInnerCalls } from "./inner-calls";
import type { Proposal, Queue, SafeInfo } from "./types";

const APPROVE_HASH = toFunctionSelector(getAbiItem({ abi: safeAbi, name: "approveHash" }));
const MAX_DEPTH = 3;

/** The hashes that these proposals would approve on `safe`. */
export function hashesApprovedBy(proposals: readonly Proposal[], safe: Address): Hex[] {
  const hashes = withInnerCalls(proposals.map(({ transaction }) => transaction))
    .filter(({ to, data }) => to === safe && data.startsWith(APPROVE_HASH) && size(data) === 36)
    .map(({ data }) => slice(data, 4));
  return [...new Set(hashes)];
}

/** The transactions of `safe` that `proposals` would approve. They are unsigned, so its queue does not list them yet. */
export async function approvedBy(
  queue: Queue,
  proposals: readonly Proposal[],
  safe: Address,
): Promise<Proposal[]> {
  const found = await Promise.all(hashesApprovedBy(proposals, safe).map((hash) => queue.get(hash)));
  return found.flatMap((proposal) => (proposal?.safe === safe ? proposal : []));
}

/** The pending proposals of the Safes that own `safe`, and those that their own owners are about to approve. */
export async function ownerSafesProposals(
  view: ChainView,
  queue: Queue,
  safe: SafeInfo,
  depth: number = 1,
): Promise<Proposal[]> {
  const lists = safe.owners.map(async (address) => {
    const owner = await readSafeInfo(view, address);
    if (!owner) return [];
    const above = depth < MAX_DEPTH ? await ownerSafesProposals(view, queue, owner, depth + 1) : [];
    return [...(await queue.pending(address)), ...(await approvedBy(queue, above, address))];
  });
  return (await Promise.all(lists)).flat();
}
