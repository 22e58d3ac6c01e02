import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getConfig } from "@/lib/config/config-file";
import { type ContractId, parseContractId, urlDecoded } from "@/lib/config/contract-id";
import { builtInLabel } from "@/lib/names/built-in";

export interface PageProps<Params> {
  params: Promise<Params>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export async function readQuery(
  searchParams: PageProps<unknown>["searchParams"],
): Promise<Record<string, string>> {
  return Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0] ?? ""]),
  );
}

/** A path that looks nothing like an address is a 404; a mistyped address gets an error message. */
export function contractInPath(id: string): ContractId {
  if (!/0x/i.test(id)) notFound();
  return parseContractId(id);
}

export function labelOf(contract: ContractId): string | undefined {
  return getConfig().labelOf(contract) ?? builtInLabel(contract.chainId, contract.address);
}

export async function contractMetadata({ params }: PageProps<{ id: string }>): Promise<Metadata> {
  const { id } = await params;
  try {
    return { title: labelOf(parseContractId(id)) ?? urlDecoded(id) };
  } catch {
    return { title: "Not an address" };
  }
}
