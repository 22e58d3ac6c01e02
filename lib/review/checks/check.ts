import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import type { SystemsByAddress } from "@/lib/inspect/describe-call";
import { isBurnAddress } from "@/lib/model/address";
import type { Call } from "@/lib/model/call";
import type { Finding } from "@/lib/model/finding";
import { builtInLabel } from "@/lib/names/built-in";
import type { Comparison } from "../effects";
import type { ExplainedRun } from "../execution/explain";
import type { FunctionComparison } from "../function-changes";
import type { Run } from "../run";
import type { Preview } from "../types";

/** What the stages of a review have found out, for the checks to judge. */
export interface Evidence extends Run, Pick<Preview, "sender" | "safe" | "calls" | "effects"> {
  base: ChainView;
  /** What goes on chain: the Safe's one transaction, or each call. */
  sent: Call[];
  /** The sender, and the Safes and modifiers that make calls in their own name. */
  actors: Set<Address>;
  comparisons: Comparison[];
  systems: SystemsByAddress;
  /** Absent if the transaction fails, or if the local EVM could not follow it. */
  run?: ExplainedRun;
  functions?: FunctionComparison[];
}

/** A check gives a gap for what it could not look at. */
export type CheckResult = (Finding | Gap)[];
export type ReviewCheck = (evidence: Evidence) => CheckResult | Promise<CheckResult>;

/** Whether the operator or Ambit has a name for the address, or it is the sender. */
export function isLabelled({ base: { chainId }, sender }: Evidence, address: Address): boolean {
  return (
    address === sender ||
    (getConfig().labelOf({ chainId, address }) ?? builtInLabel(chainId, address)) !== undefined
  );
}

/** Whether a power can go to the address without a word of warning. */
export function isFamiliar(evidence: Evidence, address: Address): boolean {
  const { actors, effects, safe } = evidence;
  return (
    actors.has(address) ||
    effects.some((effect) => effect.created && effect.address === address) ||
    (safe?.info.owners ?? []).includes(address) ||
    isBurnAddress(address) ||
    isLabelled(evidence, address)
  );
}
