import type { Address } from "viem";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import type { StoredForeignCall } from "./policy/content";
import {
  type CallingContract,
  contractsUnder,
  type ForteState,
  findOracle,
  oracleKey,
  type Policy,
} from "./state";
import { callsInUse } from "./usage";

/** The contracts that the policy is applied to, except those known to use another engine or none. */
export function governedBy(state: ForteState, { id }: Policy): CallingContract[] {
  return contractsUnder(state, id).filter(({ asks }) => (asks ?? state.address) === state.address);
}

export function isSubscribed({ subscribers }: Policy, admin: Address | null): boolean {
  return admin !== null && subscribers.includes(admin);
}

/** The foreign calls in use that would revert if `admin` were the policy's admin. */
export function callsRefusedTo(state: ForteState, policy: Policy, admin: Address): StoredForeignCall[] {
  const refused = callsInUse(policy).filter((call) => {
    const oracle = findOracle(state, oracleKey(call));
    return oracle?.restricted && !oracle.allowed.includes(admin);
  });
  return [...new Map(refused.map((call) => [oracleKey(call), call])).values()];
}

export function contractList(contracts: CallingContract[]): Sentence {
  const named = contracts.slice(0, 5).map(({ address }) => say`${account(address)}`);
  return listOf(contracts.length > 5 ? [...named, say`${contracts.length - 5} more`] : named);
}
