import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { Checkpoint } from "@/lib/store/log-streams";
import { loadWatchProgress } from "@/lib/store/watch";

// What the watcher stores about a chain. Plain JSON; times are Unix milliseconds.

export interface WatchedContract {
  /** When watching began. */
  since: number;
  /** Whether a snapshot is stored to compare with. */
  hasBaseline?: true;
  /** The contracts that its last reading asked, itself first. A log of any of them may mean a change. */
  sources: Address[];
  /** Present until it has been read again: the first and last block with permission events, and those events. */
  due?: { blocks: number[]; topics: Hex[] };
  /** After a reading that failed or had gaps, when to try again. */
  retryAt?: number;
  safeNonce?: Decimal;
  /** A Safe's queue as last seen, with the proposals that need no further alert. */
  queue?: { revision?: string; announced: { safeTxHash: Hex; nonce: Decimal }[] };
  queueAskedAt?: number;
}

/** An alert about a block that a reorganisation could still replace. */
export interface Announced {
  id: string;
  title: string;
  address: Address;
  block: number;
  /** Equal for the same change in another block. */
  digest: string;
  /** Its block has been replaced. It is retracted unless the new blocks make the same change. */
  isOrphaned?: true;
}

/** What can fail to be read: an address stands for a contract. */
export type Subject = "chain" | "head" | Address | `queue ${Address}`;

export interface Failure {
  subject: Subject;
  since: number;
  reason: string;
  isAnnounced?: true;
}

export interface Progress {
  /** Blocks up to which changes have been announced, ascending. */
  checkpoints: Checkpoint[];
  contracts: Record<Address, WatchedContract>;
  announced: Announced[];
  /** After a reorganisation: the block that the new fork must reach before orphaned alerts are retracted. */
  replayTo?: number;
  /** The highest head, and when it was first seen. */
  head?: { number: number; seenAt: number };
  /** When the watcher last ran, last reached the confirmed head, and last read every contract. */
  ranAt?: number;
  caughtUpAt?: number;
  rereadAt: number;
  failures: Failure[];
}

export async function loadProgress(chainId: number): Promise<{ revision: number; progress: Progress }> {
  const stored = await loadWatchProgress(chainId);
  const progress: Progress = stored
    ? JSON.parse(stored.body)
    : { checkpoints: [], contracts: {}, announced: [], rereadAt: 0, failures: [] };
  return { revision: stored?.revision ?? 0, progress };
}
