import { type Address, concat, hexToBigInt, keccak256, pad } from "viem";
import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { selectorOf } from "@/lib/abi/selectors";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { SlotValue } from "@/lib/kernel/forwarding";
import type { Call } from "@/lib/model/call";
import { filterAsync } from "@/lib/model/filter-async";
import { entrySlot, namespaceSlot, slotsBelow, wordOf } from "../shared/storage-layout";
import { readAuthority, readManager } from "./read";

/** Places in the manager's storage, counted from its first variable. */
const OFFSETS = { roles: 1n, executionId: 3n };

/** Finds the first variable, which moves with inheritance, by where a member's grant time is stored. */
async function findLayout(view: ChainView, manager: Address): Promise<bigint | undefined> {
  const role = (await readManager(view, manager)).state.roles.find(({ members }) => members.length > 0);
  const member = role?.members[0]?.account;
  if (!role || !member) return undefined;
  const [since] = await gettersOf(view, manager, accessManagerAbi).get("getAccess", [
    BigInt(role.id),
    member,
  ]);
  const candidates = [namespaceSlot("openzeppelin.storage.AccessManager"), ...slotsBelow(16)];
  const [first] = await filterAsync(candidates, async (start) => {
    const slot = entrySlot(entrySlot(start + OFFSETS.roles, BigInt(role.id)), BigInt(member));
    return (
      since > 0 &&
      BigInt.asUintN(48, hexToBigInt(await view.storage(manager, wordOf(slot)))) === BigInt(since)
    );
  });
  return first;
}

/**
 * While `execute` runs, the manager stores which function it is calling, and a restricted function accepts the
 * manager only then. One function can be marked at a time, so this marks the first that will ask.
 */
export async function executionMarker(
  view: ChainView,
  manager: Address,
  sender: Address,
  calls: Call[],
): Promise<SlotValue[]> {
  if (sender !== manager) return [];
  const [call] = await filterAsync(
    calls,
    async ({ to }) => to === manager || (await readAuthority(view, to)) === manager,
  );
  const start = call && (await findLayout(view, manager));
  if (!call || start === undefined) return [];
  const value = keccak256(concat([pad(call.to), pad(selectorOf(call.data), { dir: "right" })]));
  return [{ slot: wordOf(start + OFFSETS.executionId), value }];
}
