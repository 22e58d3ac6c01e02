import type { Address, Hex } from "viem";
import type { Reading } from "@/lib/kernel/reading";
import type { Routine } from "@/lib/kernel/routine";
import type { ContractState, System } from "@/lib/kernel/system";
import { type FactPair, factOf } from "@/lib/model/diff";
import { findSystem } from "@/lib/systems/registry";

/** The systems that a contract was read as, each with its state. */
export function systemsIn(reading: Reading | undefined): { system: System; state: ContractState }[] {
  return (reading?.systems ?? []).flatMap(({ name, state }) => {
    const system = findSystem(name);
    return system ? [{ system, state }] : [];
  });
}

/** Asks each of a contract's systems in turn, until one answers. */
export function firstAnswer<Answer>(
  reading: Reading | undefined,
  ask: (system: System, state: ContractState) => Answer | undefined,
): Answer | undefined {
  return systemsIn(reading)
    .map(({ system, state }) => ask(system, state))
    .find((answer) => answer !== undefined);
}

/** Undefined unless the fact's system knows the change as routine. `topics` are the events that came with it. */
export function routineOf(change: FactPair, topics: Hex[]): Routine | undefined {
  return findSystem(factOf(change).system)?.routine?.(change, topics);
}

/** For a proxy: the contracts whose code it runs. */
export function implementationsIn(reading: Reading | undefined): Address[] {
  return firstAnswer(reading, (system, state) => system.implementations?.(state)) ?? [];
}
