"use client";

import { lazy, type ReactNode, Suspense } from "react";
import type { Address, Hex } from "viem";
import { ownKey } from "@/components/storage/own-key";
import { useOwnNames, withOwnFunctions } from "@/components/storage/own-names";
import type { FactProps } from "./fact";

const FactView = lazy(async () => ({ default: (await import("./fact")).FactView }));

interface OwnAbiFactProps extends FactProps {
  target: Address;
  selector: Hex;
  /** The server's rendering, by selector and position. */
  children: ReactNode;
}

/**
 * Re-renders a permission with an ABI that the visitor pasted. The decoder is loaded only if there is such an
 * ABI.
 */
export function OwnAbiFact({ fact, names, target, selector, children }: OwnAbiFactProps): ReactNode {
  const own = useOwnNames();
  if (!own.abis[ownKey(names.chainId, target)]?.[selector]) return children;
  return (
    <Suspense fallback={children}>
      <FactView fact={fact} names={withOwnFunctions(names, own)} />
      <p className="text-xs text-muted italic">Named from your own ABI.</p>
    </Suspense>
  );
}
