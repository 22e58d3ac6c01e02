import type { Address } from "viem";
import type { Multisig } from "@/lib/kernel/forwarding";
import type { Reach } from "@/lib/kernel/powers";
import type { Reading } from "@/lib/kernel/reading";
import { isBurnAddress } from "@/lib/model/address";
import type { Fact } from "@/lib/model/fact";
import { findSystem } from "@/lib/systems/registry";
import { firstAnswer, systemsIn } from "./system-hooks";

/** What one account holds on one contract. */
export interface Power {
  holder: Address;
  fact: Fact;
  /** A pending power, which its holder has yet to accept, counts as `limited`. */
  reach: Exclude<Reach, "pending" | "none">;
  /** Seconds before the holder's actions take effect. */
  delay: number;
}

/** The account to which a fact gives something, whether or not it is in effect. */
export function holderOf(fact: Fact): Address | undefined {
  if (fact.kind === "member" || fact.kind === "control") return fact.account;
  return findSystem(fact.system)?.powers?.holder?.(fact);
}

/** Gives the reach of any of the reading's facts that has a holder. */
export function reachIn(reading: Reading): (fact: Fact) => Reach {
  const systems = systemsIn(reading);
  const adminRoles = new Set(
    systems.flatMap(({ system, state }) => system.powers?.adminRoles?.(state, reading.findings) ?? []),
  );
  return (fact) => {
    const own = systems.find(({ system }) => system.name === fact.system);
    const isFull = fact.kind === "control" || (fact.kind === "member" && adminRoles.has(fact.role));
    return own?.system.powers?.reach?.(fact, own.state) ?? (isFull ? "full" : "limited");
  };
}

/** The powers in effect on a contract. */
export function powersIn(reading: Reading): Power[] {
  const reachOf = reachIn(reading);
  const delaying = systemsIn(reading).filter(({ system }) => system.powers?.delay);
  const powers: Power[] = [];
  for (const fact of reading.facts) {
    const holder = holderOf(fact);
    if (!holder || fact.active === false || isBurnAddress(holder)) continue;
    const reach = reachOf(fact);
    if (reach === "none") continue;
    const delays = delaying.map(({ system, state }) => Number(system.powers?.delay?.(fact, state) ?? 0));
    powers.push({
      holder,
      fact,
      reach: reach === "pending" ? "limited" : reach,
      delay: Math.max(0, ...delays),
    });
  }
  return powers;
}

export function multisigIn(reading: Reading | undefined): Multisig | undefined {
  return firstAnswer(reading, (system, state) => system.multisig?.(state));
}

/** A Safe or one of its modifiers. Its systems say all that its owners and members can do. */
export function passesCallsOn(reading: Reading): boolean {
  return systemsIn(reading).some(({ system }) => system.multisig ?? system.modifier);
}

/** No reader of its own states what its roles and owners can do. */
export function hasOnlyGenericSystems(reading: Reading): boolean {
  return systemsIn(reading).every(({ system }) => system.isGeneric);
}
