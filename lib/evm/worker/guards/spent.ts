import type { Hex } from "viem";
import type { ExploredFunction, FunctionPath, PathWrite } from "../../guard-types";
import type { MachinePool } from "../machine-pool";
import type { Prober } from "./prober";

type Explored = Omit<ExploredFunction, "isSpent">;

const MOST_WRITERS = 8;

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

/** Whether one of the others' writes lifts the latch. Flags may share a slot, so that is tried, not assumed. */
async function isLifted(prober: Prober, explored: Explored, others: Explored[]): Promise<boolean> {
  const [own] = explored.paths as [FunctionPath];
  const latch = latchOf(explored);
  const writers = others.flatMap(({ paths }) => paths).filter((path) => writesTo(path, latch).length > 0);
  if (own.gates.length > 0) return writers.length > 0;
  const writes = writers.flatMap((path) => writesTo(path, latch));
  // The made-up arguments are never zero or false, but a setter may be given those.
  for (const { data, forced } of writers.slice(0, MOST_WRITERS)) {
    const { record } = await prober.run({ data: data.slice(0, 10).padEnd(data.length, "0") as Hex, forced });
    writes.push(...[...record.writes.values()].filter(({ contract, slot }) => latch.has(contract + slot)));
  }
  const { refusal } = await prober.run({ data: own.data });
  for (const write of new Map(writes.map((each) => [each.slot + each.after, each])).values())
    if ((await prober.run({ data: own.data, assumed: [write] })).refusal !== refusal) return true;
  return false;
}

/** A pause is a latch too, but another function lifts it. A function whose latch can be lifted may lift further ones. */
export async function markSpent(
  pool: MachinePool<Prober>,
  functions: Explored[],
): Promise<ExploredFunction[]> {
  let latched = functions.filter((each) => latchOf(each).size > 0);
  for (let count = 0; count !== latched.length; ) {
    count = latched.length;
    const callable = functions.filter((each) => !latched.includes(each));
    const lifted = await pool.map(latched, (prober, each) => isLifted(prober, each, callable));
    latched = latched.filter((_, index) => !lifted[index]);
  }
  return functions.map((each) => ({ ...each, isSpent: latched.includes(each) }));
}
