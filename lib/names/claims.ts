import { type Hex, toFunctionSelector } from "viem";
import { z } from "zod";
import { parseFunction, signatureOf } from "@/lib/abi/signature";
import type { FunctionClaim, Names } from "./names";

const MOST_SIGNATURES = 500;

export const signaturesSchema = z.array(z.string().max(4_000)).max(MOST_SIGNATURES);

/** By the selector that each signature hashes to. One that cannot be parsed names nothing. */
export function claimsOf(signatures: readonly string[], source: FunctionClaim["source"]): Names["claims"] {
  const claims: Names["claims"] = {};
  for (const signature of signatures) {
    try {
      const { fn } = parseFunction(signature);
      if (fn) claims[toFunctionSelector(fn)] ??= { fn, source };
    } catch {}
  }
  return claims;
}

/** Finds those of the signatures whose selectors occur in some calldata, at any depth. */
export function signatureFinder(signatures: readonly string[]): (data: Hex) => string[] {
  const claims = Object.entries(claimsOf(signatures, "file"));
  return (data) => {
    const bytes = data.toLowerCase();
    return claims.flatMap(([selector, { fn }]) =>
      bytes.includes(selector.slice(2)) ? [signatureOf(fn)] : [],
    );
  };
}

/** A file's claim adds parameter names, but never replaces another name for the same selector. */
export function withFileClaims(names: Names, signatures: readonly string[]): Names {
  if (signatures.length === 0) return names;
  const agreeing = Object.entries(claimsOf(signatures, "file")).filter(
    ([selector, { fn }]) => (names.claims[selector as Hex]?.fn.name ?? fn.name) === fn.name,
  );
  return { ...names, claims: { ...names.claims, ...Object.fromEntries(agreeing) } };
}
