import type { Address } from "viem";
import { chainInfo } from "@/lib/config/chains";

export interface Located {
  chainId: number;
  address: Address;
}

function chainSlug(chainId: number): string {
  return chainInfo(chainId).shortName ?? String(chainId);
}

/** `{chain}:{address}` for an address that is already checksummed, without the hashing code to check it. */
export function idOf({ chainId, address }: Located): string {
  return `${chainSlug(chainId)}:${address}`;
}

/** A query string with its "?", or nothing. Empty values are left out. */
export function withQuery(query: Record<string, string | number | undefined>): string {
  const entries = Object.entries(query).flatMap(([name, value = ""]) =>
    value === "" ? [] : [[name, `${value}`]],
  );
  return entries.length > 0 ? `?${new URLSearchParams(entries)}` : "";
}

export function contractPath(contract: Located, ...segments: string[]): string {
  return `/${[idOf(contract), ...segments.map(encodeURIComponent)].join("/")}`;
}

/** A system's form, with some fields filled in. */
export function formPath(
  contract: Located,
  system: string,
  action: string,
  values: Record<string, string> = {},
): string {
  const query = new URLSearchParams(values).toString();
  return `${contractPath(contract, "edit", system, action)}${query && `?${query}`}`;
}

export function batchPath(chainId: number): string {
  return `/batch/${chainSlug(chainId)}`;
}

export function listPath(contract: Located, list: string): string {
  return `/api/v1/contracts/${idOf(contract)}/lists/${list}`;
}
