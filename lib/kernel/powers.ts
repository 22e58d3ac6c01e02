import type { Address } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import type { Finding } from "@/lib/model/finding";

/**
 * How much a fact lets its holder do on the contract.
 * - `full`: act as the contract, or decide who may.
 * - `signer`: give one of the signatures that a multisig needs.
 * - `limited`: use some of its functions.
 * - `pending`: accept a power that has been offered.
 * - `none`: nothing beyond what another fact already states.
 */
export type Reach = "full" | "signer" | "limited" | "pending" | "none";

/** How a system's facts count in the control graph and in offboarding. */
export interface PowerHooks<State> {
  /** The account that a `setting` fact empowers. `member` and `control` facts name theirs. */
  holder?(fact: Statement): Address | undefined;
  /** By default a `control` fact is `full`, a member of an admin role is `full`, and any other is `limited`. */
  reach?(fact: Statement, state: State): Reach | undefined;
  /**
   * The admin roles, whose members can act as the contract or grant its roles. They may be another system's
   * roles.
   */
  adminRoles?(state: State, findings: Finding[]): string[];
  /** Seconds before a holder's actions take effect. Called for the facts of every system on the contract. */
  delay?(fact: Statement, state: State): Decimal | undefined;
  /** The contract makes no call of its own accord, and facts state who can have it make one. Modifiers and timelocks need not say so. */
  actsOnlyForOthers?(state: State): boolean;
  /** Its code can be replaced, and its facts do not say by whom. */
  hasUnknownUpgrader?(state: State): boolean;
}

/** A `reach` hook for `control` facts, from patterns of their `power`. */
export function reachByPower(
  patterns: Partial<Record<Reach, RegExp>>,
): (fact: Statement) => Reach | undefined {
  const entries = Object.entries(patterns) as [Reach, RegExp][];
  return (fact) =>
    fact.kind === "control" ? entries.find(([, pattern]) => pattern.test(fact.power))?.[0] : undefined;
}

/** The holder of a `control` fact with this power. */
export function holderOfPower(fact: Statement, power: string): Address | undefined {
  return fact.kind === "control" && fact.power === power ? fact.account : undefined;
}
