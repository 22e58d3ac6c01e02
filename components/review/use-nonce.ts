import { useSearchParams } from "next/navigation";
import { useState } from "react";
import type { Address } from "viem";

/** The nonce typed for this Safe, or given by a `?replace={safe}:{nonce}` link. It never carries over to another Safe. */
export function useNonce(safe: Address | null): [string, (text: string) => void] {
  const [linkedSafe = "", linkedNonce = ""] = useSearchParams().get("replace")?.split(":") ?? [];
  const [typed, setTyped] = useState({ safe: linkedSafe, nonce: linkedNonce });
  return [typed.safe === safe ? typed.nonce : "", (nonce) => setTyped({ safe: safe ?? "", nonce })];
}
