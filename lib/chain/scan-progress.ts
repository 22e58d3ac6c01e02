import type { Address } from "viem";
import { singleton } from "@/lib/model/singleton";

export interface ScanProgress {
  address: Address;
  fromBlock: number;
  toBlock: number;
  scannedBlocks: number;
  totalBlocks: number;
  /** How many logs have been found so far. */
  logs: number;
}

interface RunningScan {
  chainId: number;
  progress(): ScanProgress;
}

const running = singleton("running-scans", () => new Set<RunningScan>());

/** One entry per running scan. */
export function scanProgress(chainId: number, address?: Address): ScanProgress[] {
  return [...running]
    .filter((scan) => scan.chainId === chainId)
    .map((scan) => scan.progress())
    .filter((progress) => !address || progress.address.toLowerCase() === address.toLowerCase());
}

/** Lists a scan until the returned function is called. */
export function announceScan(scan: RunningScan): () => void {
  running.add(scan);
  return () => running.delete(scan);
}
