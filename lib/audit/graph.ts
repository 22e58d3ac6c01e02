import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { type Power, powersIn } from "@/lib/inspect/powers";
import { readContract } from "@/lib/inspect/read-contract";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import { groupBy } from "@/lib/model/group-by";
import { findSystem } from "@/lib/systems/registry";

export interface ControlGraph {
  /** Every account that was read, EOAs included. */
  readings: Map<Address, Reading>;
  /** By the contract on which they are held. */
  powers: Map<Address, Power[]>;
  gaps: Gap[];
  /** The contracts whose functions were all decided by running them. */
  understood: Set<Address>;
  /** Those of them that act only when an account with full control of them calls, as a ProxyAdmin does. */
  actingOnlyForOthers: Set<Address>;
}

const LIMITS = { accounts: 600, limitedHolders: 50 };

/** Reads `seeds`, whoever holds a power on them, and so on upwards. */
export async function readGraph(view: ChainView, seeds: Address[]): Promise<ControlGraph> {
  const graph: ControlGraph = {
    readings: new Map(),
    powers: new Map(),
    gaps: [],
    understood: new Set(),
    actingOnlyForOthers: new Set(),
  };
  for (let round = [...new Set(seeds)]; round.length > 0; ) {
    const room = LIMITS.accounts - graph.readings.size;
    if (round.length > room)
      graph.gaps.push({
        part: `${round.length - room} further accounts`,
        reason: `At most ${LIMITS.accounts} are followed.`,
      });
    const readings = await Promise.all(round.slice(0, room).map((address) => readContract(view, address)));
    for (const reading of readings) {
      graph.readings.set(reading.address, reading);
      graph.powers.set(reading.address, powersIn(reading));
    }
    // A token's thousands of investors are listed where they hold something, but are not read themselves.
    const holders = readings.flatMap(({ address }) => {
      const powers = graph.powers.get(address) ?? [];
      const limited = powers.filter(({ reach }) => reach === "limited");
      return [
        ...powers.filter(({ reach }) => reach !== "limited"),
        ...(limited.length > LIMITS.limitedHolders ? [] : limited),
      ];
    });
    round =
      round.length > room
        ? []
        : [...new Set(holders.map(({ holder }) => holder))].filter((holder) => !graph.readings.has(holder));
  }
  // A proxy's implementation has no role events of its own, so the gap that its reader reports is ignored.
  const all = [...graph.readings.values()];
  const code = new Set(all.flatMap(implementationsIn));
  const isBareCode = ({ address, facts, unread, gaps }: Reading): boolean =>
    code.has(address) && facts.length + unread.length === 0 && !gaps.some(({ pending }) => pending);
  return {
    ...graph,
    gaps: [...graph.gaps, ...all.flatMap((reading) => (isBareCode(reading) ? [] : reading.gaps))],
  };
}

/**
 * A chain has no index of an account's roles, so the search starts from the configured addresses and any
 * others given.
 */
export function readKnownGraph(view: ChainView, also: Address[]): Promise<ControlGraph> {
  return readGraph(view, [...also, ...getConfig().labelled(view.chainId)]);
}

export function powersByHolder({ powers }: ControlGraph): Map<Address, Power[]> {
  return groupBy([...powers.values()].flat(), ({ holder }) => holder);
}

/** The powers met on the way from `start`, nearest first. `next` gives those of an account, and where each leads. */
export function powersAround(start: Address, next: (address: Address) => [Power, Address][]): Power[] {
  const seen = new Set([start]);
  const powers: Power[] = [];
  for (const address of seen)
    for (const [power, onward] of next(address)) {
      powers.push(power);
      seen.add(onward);
    }
  return powers;
}

export function powersAbove(graph: ControlGraph, start: Address): Power[] {
  return powersAround(start, (address) =>
    (graph.powers.get(address) ?? []).map((power) => [power, power.holder]),
  );
}

/**
 * The powers that an account has directly or indirectly. A limited power is followed further only on a
 * modifier, which forwards calls.
 */
export function powersBelow(graph: ControlGraph, start: Address): Power[] {
  const held = powersByHolder(graph);
  const leadsOn = ({ reach, fact }: Power): boolean =>
    reach !== "limited" || findSystem(fact.system)?.modifier !== undefined;
  return powersAround(start, (address) =>
    (held.get(address) ?? []).map((power) => [power, leadsOn(power) ? power.fact.contract : start]),
  );
}
