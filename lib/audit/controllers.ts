import type { Address } from "viem";
import { multisigIn, type Power } from "@/lib/inspect/powers";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import type { ControlGraph } from "./graph";

/** An account at the top of a chain of full powers. */
export interface Controller {
  /** `vote`: a governor's voters. `opaque`: a contract whose control Ambit cannot read. */
  kind: "key" | "safe" | "vote" | "opaque";
  address: Address;
  /** From the contract upwards. Empty for a Safe's own owners. */
  path: Power[];
  /** The fewest signatures that suffice. Undefined when a vote or an opaque contract decides. */
  signatures?: number;
  delay: number;
}

/**
 * Signatures needed to reach the threshold. A nested Safe counts as its own minimum; any other contract
 * counts as one, which is a guess.
 */
function signaturesOf(graph: ControlGraph, address: Address, passed: Address[] = []): number {
  const state = multisigIn(graph.readings.get(address));
  if (!state) return 1;
  if (passed.includes(address)) return Number.POSITIVE_INFINITY;
  if (passed.length >= 4) return state.threshold;
  const costs = state.owners
    .map((owner) => signaturesOf(graph, owner, [...passed, address]))
    .sort((left, right) => left - right);
  return costs.slice(0, state.threshold).reduce((sum, cost) => sum + cost, 0);
}

function actsOnlyForOthers(reading: Reading): boolean {
  return systemsIn(reading).some(
    ({ system, state }) => system.modifier ?? system.timelock ?? system.powers?.actsOnlyForOthers?.(state),
  );
}

/** Who ultimately controls `start`, each by its path of least delay. Those that can act most easily come first. */
export function controllersOf(graph: ControlGraph, start: Address): Controller[] {
  const settled = new Set<Address>();
  const controllers: Controller[] = [];
  const open = [{ address: start, path: [] as Power[], delay: 0 }];
  for (let step = open.shift(); step; step = open.shift()) {
    const { address, path, delay } = step;
    if (settled.has(address)) continue;
    settled.add(address);
    const reading = graph.readings.get(address);
    const powers = graph.powers.get(address) ?? [];
    if (multisigIn(reading))
      controllers.push({ kind: "safe", ...step, signatures: signaturesOf(graph, address) });
    else if (reading?.hasCode === false) controllers.push({ kind: "key", ...step, signatures: 1 });
    else if (systemsIn(reading).some(({ system }) => system.governor))
      controllers.push({ kind: "vote", ...step });
    else if (
      !reading ||
      (address === start
        ? reading.systems.length === 0 && !graph.understood.has(start)
        : !actsOnlyForOthers(reading) && !graph.actingOnlyForOthers.has(address))
    )
      controllers.push({ kind: "opaque", ...step });
    for (const power of powers)
      if (power.reach === "full")
        open.push({ address: power.holder, path: [...path, power], delay: delay + power.delay });
    open.sort((left, right) => left.delay - right.delay || left.path.length - right.path.length);
  }
  return controllers.sort(
    (left, right) => left.delay - right.delay || (left.signatures ?? 0) - (right.signatures ?? 0),
  );
}
