import type { Address } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { PolicyContent } from "./policy/content";

export interface Policy extends PolicyContent {
  admin: Address | null;
  cemented: boolean;
  /** It exists only in a simulation, so another account may yet take its id. */
  isPredicted: boolean;
}

export interface ForteState {
  address: Address;
  /** The highest id that the engine has given out. */
  lastPolicyId: Decimal;
  /** In order of id, without deleted ones. */
  policies: Policy[];
}

export function findPolicy(state: ForteState, id: string | undefined): Policy | undefined {
  return state.policies.find((policy) => policy.id === id);
}
