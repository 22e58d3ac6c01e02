"use client";

import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Loading } from "@/components/ui/loading";
import type { ScanProgress } from "@/lib/chain/scan-progress";

const POLL_MS = 700;

interface ScanProgressProps {
  chainId: number;
  /** If left out, every scan on the chain is shown. */
  address?: string;
  /** Called once no scan is running. */
  onIdle?: () => void;
  children: ReactNode;
}

export function ScanProgressView({ chainId, address = "", onIdle, children }: ScanProgressProps): ReactNode {
  const [scans, setScans] = useState<ScanProgress[]>([]);
  const report = useEffectEvent((running: ScanProgress[]) => {
    setScans(running);
    if (running.length === 0) onIdle?.();
  });
  useEffect(() => {
    const poll = async (): Promise<void> => {
      const response = await fetch(`/api/console/progress?chain=${chainId}&address=${address}`);
      if (response.ok) report(await response.json());
    };
    // A missed poll only delays the bar; the read reports its own failure.
    const timer = setInterval(() => poll().catch(() => undefined), POLL_MS);
    return () => clearInterval(timer);
  }, [chainId, address]);

  const sum = (field: "scannedBlocks" | "totalBlocks" | "logs"): number =>
    scans.reduce((total, scan) => total + scan[field], 0);
  const count = (field: Parameters<typeof sum>[0]): string => sum(field).toLocaleString("en-US");
  return (
    <div>
      <Loading>{children}</Loading>
      {sum("totalBlocks") > 0 && (
        <>
          <progress
            aria-label="History read so far"
            className="block h-1.5 w-full accent-accent"
            value={sum("scannedBlocks")}
            max={sum("totalBlocks")}
          />
          <p className="mt-1 text-xs text-muted tabular-nums">
            {count("scannedBlocks")} of {count("totalBlocks")} blocks read, {count("logs")} events found.
            Later visits read only new blocks.
          </p>
        </>
      )}
    </div>
  );
}

/** Reloads a page that was rendered before its log scan ended. */
export function ReloadAfterScan({ chainId, address }: { chainId: number; address?: string }): ReactNode {
  const [isReloading, setReloading] = useState(false);
  if (isReloading) return <Loading>Loading the full answer</Loading>;
  const reload = (): void => {
    setReloading(true);
    location.reload();
  };
  return (
    <ScanProgressView chainId={chainId} address={address} onIdle={reload}>
      Still reading the history. This page updates when that is done.
    </ScanProgressView>
  );
}

/**
 * Progress for as long as a Suspense fallback marked `data-reading` is on the page. It cannot sit in
 * that fallback: React does not hydrate one while the server is still streaming.
 */
export function WhileReading({ chainId, address }: { chainId: number; address: string }): ReactNode {
  const [isDone, setDone] = useState(false);
  if (isDone) return null;
  return (
    <div className="hidden [main:has([data-reading])_&]:block">
      <ScanProgressView
        chainId={chainId}
        address={address}
        onIdle={() => setDone(!document.querySelector("[data-reading]"))}
      >
        Reading the contract
      </ScanProgressView>
    </div>
  );
}
