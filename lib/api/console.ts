import type { Address, Hex } from "viem";
import type { BlockRef, Gap } from "@/lib/chain/view";
import type { SystemReading } from "@/lib/kernel/reading";
import type { Decimal } from "@/lib/model/call";
import type { Stage } from "@/lib/model/stage";
import type { Names } from "@/lib/names/names";
import type { Proposal, Queue, SafeInfo } from "@/lib/safe/types";

// What the console's own pages receive from /api/console. Unlike /api/v1, these are not for other programs.

export interface ContractSnapshot {
  block: BlockRef;
  systems: SystemReading[];
  gaps: Gap[];
  draftProblem?: string;
  names: Names;
}

export type AccountKind = { kind: "safe"; safe: SafeInfo } | { kind: "contract" | "key" };

export interface QueuePosition {
  kind: Queue["kind"];
  nextNonce: Decimal;
}

export interface ProposalDetail {
  safe: SafeInfo;
  proposal: Proposal;
  queue: Queue["kind"];
  stages: Stage[];
  /** Signatures from the proposer's file. */
  functionClaims: string[];
  /** No current owner or delegate has signed it, so the queue does not list it. */
  isUnbacked?: boolean;
  /** Other proposals with its nonce. Null when the queue could not be read. */
  rivals: Proposal[] | null;
  /** Owners that are Safes and have not signed, each with its queued proposal to do so. */
  ownerSafes: { address: Address; approving?: Hex }[];
}
