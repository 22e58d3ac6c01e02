import { ownKey } from "@/components/storage/own-key";
import { type OwnNames, updateOwnNames } from "@/components/storage/own-names";
import { parseFunction } from "@/lib/abi/signature";
import { parsedBy } from "@/lib/kernel/fields";
import { addressSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";

/** A signature typed into a form, as an ABI of the visitor's own. */
export function typedFunction(
  chainId: number,
  target: string = "",
  signature: string = "",
): OwnNames["abis"] {
  const address = addressSchema.safeParse(target).data;
  const chosen = parsedBy(parseFunction).safeParse(signature).data;
  return address && chosen?.fn ? { [ownKey(chainId, address)]: { [chosen.selector]: chosen.fn } } : {};
}

/** Saves the functions that `known` lacks to the visitor's own ABIs, so that the batch page can decode them. */
export function rememberAbis(abis: OwnNames["abis"], known: Names): void {
  for (const [key, functions] of Object.entries(abis)) {
    const address = key.split(":")[1];
    if (Object.keys(functions).every((selector) => known.functions[`${address}:${selector}`])) continue;
    updateOwnNames((own) => ({ ...own, abis: { ...own.abis, [key]: { ...own.abis[key], ...functions } } }));
  }
}
