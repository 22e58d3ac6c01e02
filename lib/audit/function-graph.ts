import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { isAboutUnlistedCallers } from "@/lib/functions/read-functions";
import { hasOnlyGenericSystems, type Power } from "@/lib/inspect/powers";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import { safeContractName } from "@/lib/names/safe-contracts";
import { readFunctionPowers } from "./function-powers";
import { type ControlGraph, powersAround, readGraph, readKnownGraph } from "./graph";

const MOST_CONTRACTS = 100;
const TOO_MANY: Gap = {
  part: "the functions of further contracts",
  reason: `At most ${MOST_CONTRACTS} contracts are run.`,
};

/** Adds the powers that running the functions of `contracts` shows, and reads whoever holds them. */
async function withFunctionPowers(
  view: ChainView,
  graph: ControlGraph,
  contracts: Reading[],
  hints: Address[],
): Promise<ControlGraph> {
  const found = await Promise.all(contracts.map((reading) => readFunctionPowers(view, reading, hints)));
  const holders = found.flatMap(({ powers }) => powers.map(({ holder }) => holder));
  const above = await readGraph(
    view,
    holders.filter((holder) => !graph.readings.has(holder)),
  );
  const joined: ControlGraph = {
    readings: new Map([...above.readings, ...graph.readings]),
    powers: new Map([...above.powers, ...graph.powers]),
    gaps: [...new Set([...graph.gaps, ...above.gaps, ...found.flatMap(({ gaps }) => gaps)])],
    understood: new Set(graph.understood),
    actingOnlyForOthers: new Set(graph.actingOnlyForOthers),
  };
  for (const [index, { address }] of contracts.entries()) {
    const { powers = [], gaps = [], actsOnlyForOthers } = found[index] ?? {};
    joined.powers.set(address, [...(graph.powers.get(address) ?? []), ...powers]);
    if (gaps.every(isAboutUnlistedCallers)) joined.understood.add(address);
    if (actsOnlyForOthers) joined.actingOnlyForOthers.add(address);
  }
  return joined;
}

/** A contract with a reader of its own has its powers in its facts, and Safe's own handlers have none. */
export function needsRunning(reading: Reading): boolean {
  return reading.hasCode && !safeContractName(reading.address) && hasOnlyGenericSystems(reading);
}

/** The known graph, with the function powers on `start` and on the contracts that control it. */
export async function readGraphAbove(
  view: ChainView,
  start: Address,
  also: Address[],
): Promise<ControlGraph> {
  let graph = await readKnownGraph(view, [start, ...also]);
  const done = new Set<Address>();
  for (;;) {
    const controllers = powersAround(start, (address) =>
      (graph.powers.get(address) ?? []).flatMap((power): [Power, Address][] =>
        power.reach === "limited" ? [] : [[power, power.holder]],
      ),
    );
    const next = [...new Set([start, ...controllers.map(({ holder }) => holder)])]
      .flatMap((address) => (done.has(address) ? [] : (graph.readings.get(address) ?? [])))
      .filter(needsRunning);
    if (next.length === 0) return graph;
    for (const { address } of next) done.add(address);
    if (done.size > MOST_CONTRACTS) return { ...graph, gaps: [...graph.gaps, TOO_MANY] };
    graph = await withFunctionPowers(view, graph, next, []);
  }
}

/** The known graph, with the function powers of `holder`. It is tried on every guard, so unknown holders leave no gap. */
export async function readGraphOfHolder(
  view: ChainView,
  holder: Address,
  also: Address[],
): Promise<ControlGraph> {
  const known = await readKnownGraph(view, [holder, ...also]);
  const readings = [...known.readings.values()];
  const code = new Set(readings.flatMap(implementationsIn));
  const contracts = readings.filter((reading) => needsRunning(reading) && !code.has(reading.address));
  const graph = await withFunctionPowers(view, known, contracts.slice(0, MOST_CONTRACTS), [holder]);
  const gaps = graph.gaps.filter((gap) => !isAboutUnlistedCallers(gap));
  return { ...graph, gaps: contracts.length > MOST_CONTRACTS ? [...gaps, TOO_MANY] : gaps };
}
