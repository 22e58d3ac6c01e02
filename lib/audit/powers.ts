import { type Address, zeroHash } from "viem";
import type { Fact } from "@/lib/model/fact";
import { type Reading, stateOf } from "@/lib/systems/read-contract";
import { findSystem } from "@/lib/systems/registry";
import { safe } from "@/lib/systems/safe";
import { isBurnAddress } from "@/lib/systems/shared/ownership";
import { timelock } from "@/lib/systems/timelock";
import { zodiacDelay } from "@/lib/systems/zodiac-delay";

/** What one account holds on one contract. */
export interface Power {
  holder: Address;
  fact: Fact;
  /** `signer`: one of a Safe's owners. `full`: it can act as the contract, or decide who may. */
  reach: "signer" | "full" | "limited";
  /** Seconds until what it does takes effect. */
  delay: number;
}

const LIMITED_CONTROL = /^(pending-|guard$|module-guard$|fallback-handler$|handler:)|-module$/;
const ESCAPES = ["self-escalation", "delegatecall-allowed"];

/** The account to which a fact gives something, whether or not it is in effect. */
export function holderOf(fact: Fact): Address | undefined {
  if (fact.kind === "member" || fact.kind === "control") return fact.account;
  return fact.kind === "setting" && fact.key.startsWith("module:") ? (fact.account as Address) : undefined;
}

/** Roles that grant other roles, and Zodiac roles that can break out of their limits. */
function fullRoles(reading: Reading): Set<unknown> {
  const admins = reading.facts.flatMap((fact) =>
    fact.kind === "setting" && fact.key.startsWith("roleAdmin:") ? [fact.value] : [],
  );
  const escaping = reading.findings
    .filter(({ code }) => ESCAPES.includes(code))
    .map(({ evidence }) => evidence.role);
  const own = reading.systems.flatMap(({ name, state }) => findSystem(name)?.commandingRoles?.(state) ?? []);
  return new Set([zeroHash, ...admins, ...escaping, ...own]);
}

/** The powers in effect on a contract. */
export function powersIn(reading: Reading): Power[] {
  const roles = fullRoles(reading);
  const [isSafe, lock, delay] = [
    stateOf(reading, safe) !== undefined,
    stateOf(reading, timelock),
    stateOf(reading, zodiacDelay),
  ];
  const holdsRole = reading.systems.some(({ name }) => name.startsWith("zodiac-roles"))
    ? new Set(reading.facts.flatMap((fact) => (fact.kind === "member" ? [fact.account] : [])))
    : undefined;

  function reachOf(fact: Fact, holder: Address): Power["reach"] | undefined {
    if (fact.kind === "member") return roles.has(fact.role) ? "full" : "limited";
    if (fact.kind === "control") {
      if (isSafe && fact.system === "safe" && fact.power === "owner") return "signer";
      return LIMITED_CONTROL.test(fact.power) ? "limited" : "full";
    }
    if (delay) return "full";
    // On a Roles modifier, being enabled only puts an account's roles in force.
    return holdsRole?.has(holder) ? undefined : "limited";
  }

  const powers: Power[] = [];
  for (const fact of reading.facts) {
    const holder = holderOf(fact);
    const reach = holder && fact.active !== false && !isBurnAddress(holder) && reachOf(fact, holder);
    const wait = delay && fact.kind === "setting" ? delay.cooldown : (lock?.minDelay ?? 0);
    if (reach) powers.push({ holder, fact, reach, delay: Number(wait) });
  }
  return powers;
}
