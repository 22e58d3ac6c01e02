import { type Address, concat, type Hex, keccak256, numberToHex, pad, size, stringToHex } from "viem";
import { governorAbi } from "@/contracts-abi/governor";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { SlotValue } from "@/lib/kernel/forwarding";
import type { Call } from "@/lib/model/call";
import { filterAsync } from "@/lib/model/filter-async";
import { entrySlot, namespaceSlot, slotsBelow, wordOf } from "../shared/storage-layout";
import { readDialect } from "./detect";

/** OpenZeppelin 4's upgradeable contracts leave gaps of 50 slots before the governor's own. */
const SLOTS_SEARCHED = 320;
const QUEUE_AFTER_NAME = 2n;

/** What Solidity keeps in a string's own slot. */
function stringWord(text: Hex): Hex {
  if (size(text) >= 32) return wordOf(BigInt(size(text) * 2 + 1));
  return concat([pad(text, { dir: "right", size: 31 }), numberToHex(size(text) * 2, { size: 1 })]);
}

/** The queue's slot moves with inheritance, so it is found from the name's. EIP-712's copy of the name comes earlier. */
async function findQueue(view: ChainView, governor: Address): Promise<bigint | undefined> {
  const name = await gettersOf(view, governor, governorAbi).probe("name");
  if (!name) return undefined;
  const word = stringWord(stringToHex(name));
  const candidates = [...slotsBelow(SLOTS_SEARCHED), namespaceSlot("openzeppelin.storage.Governor")];
  const last = (
    await filterAsync(candidates, async (slot) => (await view.storage(governor, wordOf(slot))) === word)
  ).at(-1);
  return last === undefined ? undefined : last + QUEUE_AFTER_NAME;
}

/**
 * OpenZeppelin's governor accepts a call from its timelock only while it executes a proposal that holds the call.
 * For that time it keeps the hashes of such calls in a queue.
 */
export async function approvedCalls(
  view: ChainView,
  governor: Address,
  sender: Address,
  calls: Call[],
): Promise<SlotValue[]> {
  const own = calls.filter(({ to }) => to === governor);
  if (own.length === 0 || (await readDialect(view, governor)) !== "openzeppelin") return [];
  if ((await gettersOf(view, governor, governorAbi).probe("timelock")) !== sender) return [];
  const queue = await findQueue(view, governor);
  if (queue === undefined) return [];
  return [
    // The queue's start is in the slot's lower half, and its end in the upper.
    { slot: wordOf(queue), value: wordOf(BigInt(own.length) << 128n) },
    ...own.map(({ data }, index) => ({
      slot: wordOf(entrySlot(queue + 1n, BigInt(index))),
      value: keccak256(data),
    })),
  ];
}
