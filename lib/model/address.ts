import { type Address, getAddress, zeroAddress } from "viem";

/** An all-lowercase or all-uppercase address is accepted as it is; a mixed-case one must have a valid checksum. */
export function readAddress(text: string): { address: Address } | { fault: "shape" | "checksum" } {
  const digits = /^0x([0-9a-f]{40})$/i.exec(text.trim())?.[1];
  if (!digits) return { fault: "shape" };
  const address = getAddress(`0x${digits.toLowerCase()}`);
  const holds = [digits.toLowerCase(), digits.toUpperCase(), address.slice(2)].includes(digits);
  return holds ? { address } : { fault: "checksum" };
}

/** Addresses that are used as "nobody": no key for them is known. */
const BURN_ADDRESSES: Address[] = [
  zeroAddress,
  "0x0000000000000000000000000000000000000001",
  "0x000000000000000000000000000000000000dEaD",
];

export function isBurnAddress(address: Address): boolean {
  return BURN_ADDRESSES.includes(address);
}
