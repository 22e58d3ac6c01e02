import type { Address } from "viem";
import type { Call } from "@/lib/model/call";
import type { LocalChain } from "@/sandbox";

export type Pick = <Item>(items: readonly Item[]) => Item;

/** For a value that follows from the earlier fields, such as a signature. Nothing else is then typed. */
// biome-ignore lint/suspicious/noExplicitAny: each system has its own state.
export type Typing = (state: any, values: Record<string, string>) => Promise<string[]> | string[];

/** A system's share of the random batches. */
export interface Generated {
  /** Their facts are compared, and their forms filled in. Each action must be open to the Safe on one of them. */
  contracts: Address[];
  /** Contracts of other systems whose facts the forms change too. */
  alsoChanged?: Address[];
  /** What may be typed into a field, by its name, besides the field's own choices. */
  typed?: Record<string, string[] | Typing>;
  /** Turns calls that only the first contract itself may send into ones that the Safe may. */
  through?(calls: Call[]): Call[];
  /** Calls that no form makes. They may revert. */
  rawCalls?: ((pick: Pick) => Call[])[];
}

/** Deploys a system's contracts under `safe`, which sends every batch. */
export type Generator = (chain: LocalChain, safe: Address) => Promise<Generated>;
