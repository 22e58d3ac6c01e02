"use client";

import type { ReactNode } from "react";
import { useSafeApp } from "./use-safe-app";

/** Inside Safe's interface, a link to the connected Safe takes the place of the wallet's button. */
export function SafeLink({ children }: { children: ReactNode }): ReactNode {
  const app = useSafeApp();
  if (!app) return children;
  return (
    <a
      href={`/${app.chainId}:${app.address}`}
      title={app.address}
      className="rounded-md border px-2.5 py-1.5 font-medium hover:bg-sunken"
    >
      Your Safe <span className="hex">{`${app.address.slice(0, 6)}…${app.address.slice(-4)}`}</span>
    </a>
  );
}
