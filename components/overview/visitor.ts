import { cookies } from "next/headers";
import { type Address, getAddress, isAddress } from "viem";
import { ACCOUNT_COOKIE } from "@/components/storage/account-cookie";
import type { ContractId } from "@/lib/config/contract-id";
import { PINS_COOKIE, parsePins } from "@/lib/organisation/pins";

export async function ownPins(): Promise<ContractId[]> {
  return parsePins((await cookies()).get(PINS_COOKIE)?.value);
}

/** The wallet that was last connected on an admin page. It only orders lists, and proves nothing. */
export async function connectedAccount(): Promise<Address | undefined> {
  const text = (await cookies()).get(ACCOUNT_COOKIE)?.value ?? "";
  return isAddress(text, { strict: false }) ? getAddress(text) : undefined;
}
