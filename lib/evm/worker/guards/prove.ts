import type { Address } from "viem";
import { mayBePrivilege } from "../../caller-test";
import type { CallerTrial, Gate } from "../../guard-types";
import type { OnState } from "../../types";
import type { Session } from "../session";
import { isAboutCaller } from "./path-search";
import { type ProbeRun, Prober } from "./prober";

function passes({ record, refusal }: ProbeRun, gate: Gate): boolean {
  const tookAWay = record.branches.some(
    (branch) =>
      isAboutCaller(branch) &&
      gate.ways.some(({ site, jumps }) => site === branch.site && jumps === branch.jumps),
  );
  return tookAWay && (refusal === undefined || refusal !== gate.refusal);
}

/** A holder may still be refused for who it is, as when it is on a blocklist. */
function isBarred({ record }: ProbeRun): boolean {
  return record.branches.some(
    ({ refuses, taint }) =>
      refuses &&
      taint.tests.some((test) =>
        test.kind === "comparison" ? mayBePrivilege(test) : test.argumentWords === 0,
      ),
  );
}

/** Runs each caller along the stranger's path, without the help that the stranger had at these gates. */
export function proveCallers(
  session: Session,
  { contract, trials, ...state }: OnState & { contract: Address; trials: CallerTrial[] },
): Promise<boolean[]> {
  return Prober.pool(session, contract, state).map(
    trials,
    async (prober, { caller, data, forced, gates }) => {
      const help = new Set(gates.flatMap(({ forcedPlaces }) => forcedPlaces));
      const unhelped = Object.fromEntries(Object.entries(forced).filter(([place]) => !help.has(place)));
      const run = await prober.run({ caller, data, forced: unhelped });
      // The stranger reverts on this same call, so reaching its end is proof, whichever way it took.
      const hasSucceeded = run.ok && gates.every(({ refusal }) => refusal !== undefined);
      return hasSucceeded || (gates.every((gate) => passes(run, gate)) && (run.ok || !isBarred(run)));
    },
  );
}
