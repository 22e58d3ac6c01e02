import { type Abi, type Address, toEventSelector } from "viem";
import { addressInSlot, cloneSource, IMPLEMENTATION_SLOT } from "@/lib/chain/slots";
import type { ChainView } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import type { Versions } from "./modifier";

/**
 * Whether the modifier's code can emit every event of `abi`. Members and permissions are known only from events,
 * so a version that has the same getters but other events, as Roles 3 does, would otherwise read as empty.
 */
export async function emitsEventsOf(
  view: ChainView,
  address: Address,
  abi: Abi,
  known: Versions,
): Promise<boolean> {
  const mastercopy = await cloneSource(view, address);
  if (mastercopy && known[mastercopy]) return true;
  const implementation = mastercopy ?? (await addressInSlot(view, address, IMPLEMENTATION_SLOT)) ?? address;
  const code = await view.code(implementation);
  // The compiler drops a constant's leading zero bytes.
  return abi.every(
    (item) => item.type !== "event" || code.includes(toEventSelector(item).replace(/^0x(00)*/, "")),
  );
}

export function unsupportedVersion(supported: string): AmbitError {
  const message = `This is an unsupported version: its code does not emit the events of ${supported}, from which Ambit reads members and permissions.`;
  return new AmbitError("unsupported-version", message, 422);
}
