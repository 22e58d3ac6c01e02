import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { Confirmation, Delegate, SafeTransaction } from "@/lib/model/safe-records";
import type { DelegateRemoval, NewDelegate } from "./delegates";

export interface SafeInfo {
  chainId: number;
  address: Address;
  version: string;
  owners: Address[];
  threshold: number;
  nonce: Decimal;
}

export interface SafeHashes {
  domain: Hex;
  message: Hex;
  safeTx: Hex;
}

export interface Proposal {
  safe: Address;
  /** As the queue states it. Whoever shows or signs a proposal recomputes it from `transaction`. */
  safeTxHash: Hex;
  transaction: SafeTransaction;
  confirmations: Confirmation[];
  proposer: Address | null;
  /** The delegate that proposed it for `proposer`. */
  delegate?: Address;
  /** The proposer's own words, which prove nothing about the calls. */
  title: string | null;
  /** ISO date. */
  submittedAt: string;
  /**
   * `replaced`: another transaction used the nonce. `failed`: the nonce was spent and the call failed.
   * `unknown`: the nonce is spent, and the chain does not show by which transaction.
   */
  status: "pending" | "executed" | "failed" | "replaced" | "unknown";
  executionHash: Hex | null;
}

export interface NewProposal {
  safe: Address;
  transaction: SafeTransaction;
  safeTxHash: Hex;
  sender: Address;
  /** Null submits it unsigned, for an owner that will approve it on chain. */
  signature: Hex | null;
  title?: string;
  /** The sender's signature of `restoreTypedData`, for a proposal that was deleted from the built-in queue. */
  restoreSignature?: Hex;
}

export interface DelegateBook {
  /** Those of the Safe's present owners. Without `delegate`, a service leaves out those named for all of an owner's Safes. */
  delegates(safe: Address, delegate?: Address): Promise<Delegate[]>;
  addDelegate(delegate: NewDelegate): Promise<void>;
  removeDelegate(removal: DelegateRemoval): Promise<void>;
}

/** Where a chain's proposals wait. A refusal is an AmbitError that carries the queue's own reason. */
export interface Queue extends DelegateBook {
  readonly kind: "built-in" | "service";
  /** The proposals with an unused nonce that a current owner or delegate has endorsed, lowest nonce first. */
  pending(safe: Address): Promise<Proposal[]>;
  /** Changes when a proposal from `nonce` on is added, deleted or signed. Unlike `pending`, it reads no chain. */
  revision(safe: Address, nonce: Decimal): Promise<string>;
  /** The latest proposals whose nonce is spent, highest nonce first. */
  settled(safe: Address, limit: number): Promise<Proposal[]>;
  get(safeTxHash: Hex): Promise<Proposal | undefined>;
  /** The first nonce that is neither spent nor pending. */
  nextNonce(safe: Address): Promise<Decimal>;
  propose(proposal: NewProposal): Promise<void>;
  confirm(safeTxHash: Hex, signature: Hex): Promise<void>;
  /** Takes the proposer's signature of `deleteTypedData`. */
  delete(safeTxHash: Hex, signature: Hex): Promise<void>;
}
