import type { ExploredFunction, FunctionPath, PathWrite } from "../../guard-types";
import type { MachinePool } from "../machine-pool";
import type { Prober } from "./prober";

type Explored = Omit<ExploredFunction, "isSpent">;

function writesTo({ writes }: FunctionPath, slots: Set<string>): PathWrite[] {
  return writes.filter(({ contract, slot }) => slots.has(contract + slot));
}

/** The slots that refuse everyone before any guard, and that the function would itself write, as an initializer does. */
function latchOf({ paths: [path] }: Explored): Set<string> {
  const reads = (path?.obstacles ?? []).flatMap(({ kind, gatesBefore, reads }) =>
    kind === "state" && gatesBefore === 0 ? reads : [],
  );
  const refusing = new Set(reads.map(({ contract, slot }) => contract + slot));
  return new Set((path ? writesTo(path, refusing) : []).map(({ contract, slot }) => contract + slot));
}

/** A pause is a latch too, but another function lifts it. Flags may share a slot, so that is tried, not assumed. */
export function markSpent(pool: MachinePool<Prober>, functions: Explored[]): Promise<ExploredFunction[]> {
  const unlatched = functions.filter((each) => latchOf(each).size === 0);
  return pool.map(functions, async (prober, explored) => {
    const latch = latchOf(explored);
    const [own] = explored.paths;
    if (latch.size === 0 || !own) return { ...explored, isSpent: false };
    const otherWrites = unlatched.flatMap(({ paths }) => paths.flatMap((path) => writesTo(path, latch)));
    const { refusal } = await prober.run({ data: own.data });
    let isSpent = own.gates.length === 0 || otherWrites.length === 0;
    for (const write of new Map(otherWrites.map((each) => [each.slot + each.after, each])).values())
      isSpent &&= (await prober.run({ data: own.data, assumed: [write] })).refusal === refusal;
    return { ...explored, isSpent };
  });
}
