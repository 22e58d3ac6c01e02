import { type Address, getAddress } from "viem";
import { readAddress } from "@/lib/model/address";
import { AmbitError } from "@/lib/model/errors";
import { chainInfo, KNOWN_CHAINS } from "./chains";

export interface ContractId {
  chainId: number;
  address: Address;
}

/** Earlier short names that links still carry. */
const FORMER_SHORT_NAMES = new Map([["matic", 137]]);

function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;
}

export function urlDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A short name in any letter case, or a decimal id. */
export function parseChain(text: string): number {
  const name = text.trim().toLowerCase();
  if (/^\d{1,15}$/.test(name) && Number(name) > 0) return Number(name);
  const id = KNOWN_CHAINS.find((chain) => chain.shortName === name)?.id ?? FORMER_SHORT_NAMES.get(name);
  if (id !== undefined) return id;
  throw new AmbitError(
    "unknown-chain",
    `${quoted(text)} is not a known chain. Use a short name such as "eth", or the chain's decimal id.`,
  );
}

function formatChain(chainId: number): string {
  return chainInfo(chainId).shortName ?? String(chainId);
}

export function parseAddress(text: string): Address {
  const read = readAddress(text);
  if ("address" in read) return read.address;
  throw new AmbitError(
    "invalid-address",
    read.fault === "shape"
      ? `${quoted(text)} is not an address: 0x and 40 hex digits.`
      : `${text.trim()} has a wrong checksum, so it may hold a typing error.`,
  );
}

export function parseContractId(text: string): ContractId {
  const [chain, address, ...rest] = urlDecoded(text).split(":");
  if (chain === undefined || address === undefined || rest.length > 0) {
    throw new AmbitError(
      "invalid-contract-id",
      `${quoted(text)} is not of the form chain:address, as in eth:0x….`,
    );
  }
  return { chainId: parseChain(chain), address: parseAddress(address) };
}

export function formatContractId({ chainId, address }: ContractId): string {
  return `${formatChain(chainId)}:${getAddress(address)}`;
}
