import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { idOfTest } from "@/lib/evm/caller-test";
import type { CallerTest, CallerTrial, ExploredFunction, FunctionPath, Gate } from "@/lib/evm/guard-types";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { runTask } from "@/lib/evm/run-task";
import { lower } from "@/lib/evm/words";
import type { Classified } from "./classify";
import { evmStateOf } from "./evm-state";
import type { Guards, HeldGuard } from "./guards";
import { guardIdOf } from "./name-guards";
import type { Caller } from "./types";
import { testsIn } from "./writers";

export interface Sought {
  explored: ExploredFunction;
  classified: Classified;
  /** Whether every role that might be its first argument was tried. */
  hasTriedAllIds: boolean;
}

export interface Proven {
  guards: HeldGuard[];
  callers: Caller[];
  isComplete: boolean;
}

/** One combination of guards that a function has, with the runs that would prove its callers. */
interface Attempt {
  guards: HeldGuard[];
  trials: (CallerTrial & Caller)[];
  /** The holders of one gate's guards are all known, so nobody else can pass. */
  isBounded: boolean;
}

function privilegesAt({ ways }: Gate, path: FunctionPath, { isPrivilege }: Guards): CallerTest[] {
  return ways.flatMap(({ tests }) => tests.filter((test) => isPrivilege(test, path)));
}

async function attemptsFor({ classified, hasTriedAllIds }: Sought, known: Guards): Promise<Attempt[]> {
  const distinct = new Map(
    classified.guardedPaths
      .toReversed()
      .map((each) => [
        each.gates.map((gate) => privilegesAt(gate, each.path, known).map(idOfTest)).join("|"),
        each,
      ]),
  );
  const isFixed = (test: CallerTest): boolean =>
    test.kind === "comparison" || test.argumentWords === 0 || (test.argumentWords === 1 && hasTriedAllIds);
  return Promise.all(
    [...distinct.values()].reverse().map(async ({ path, gates }): Promise<Attempt> => {
      const tests = gates.map((gate) => privilegesAt(gate, path, known));
      const byGate = await Promise.all(tests.map((each) => Promise.all(each.map(known.guardOf))));
      const candidates = new Map(
        byGate
          .flat()
          .toReversed()
          .flatMap(({ id, holders }) => holders.map((holder) => [holder, id] as const)),
      );
      return {
        guards: byGate.flat(),
        trials: [...candidates].map(([account, guard]) => ({
          account,
          guard,
          caller: lower(account),
          data: path.data,
          forced: path.forced,
          gates,
        })),
        isBounded: gates.some(
          ({ ways }, index) =>
            ways.every((way) => way.tests.length > 0) &&
            tests[index]?.every(isFixed) &&
            byGate[index]?.every(({ isComplete }) => isComplete),
        ),
      };
    }),
  );
}

/** A path that assumes a record cannot prove a caller, but it may show a guard that the others lack. */
function hasUnprovenGuard({ explored }: Sought, attempts: Attempt[], known: Guards): boolean {
  const ids = new Set(attempts.flatMap(({ guards }) => guards.map(({ id }) => id)));
  return explored.paths.some(
    (path) =>
      path.isHypothetical &&
      testsIn(path).some((test) => known.isPrivilege(test, path) && !ids.has(guardIdOf(test))),
  );
}

/** Lists as callers only the holders that pass when they are run as the caller. */
export async function proveCallers(
  view: ChainView,
  contract: Address,
  sought: Sought[],
  known: Guards,
): Promise<Proven[]> {
  const [{ node, onState }, attempts] = await Promise.all([
    evmStateOf(view),
    Promise.all(sought.map((each) => attemptsFor(each, known))),
  ]);
  const trials = attempts
    .flat()
    .flatMap((attempt) => attempt.trials)
    .slice(0, EVM_LIMITS.callerTrials);
  const results =
    trials.length > 0
      ? await runTask(node, "proveCallers", { ...onState, contract: lower(contract), trials })
      : [];
  const passed = new Set(trials.filter((_, index) => results[index]));
  return sought.map((each, index) => {
    const own = attempts[index] ?? [];
    const tried = own.flatMap((attempt) => attempt.trials);
    const callers = new Map(
      tried
        .filter((trial) => passed.has(trial))
        .toReversed()
        .map(({ account, guard }) => [account, { account, guard }]),
    );
    return {
      guards: [...new Map(own.flatMap(({ guards }) => guards).map((guard) => [guard.id, guard])).values()],
      callers: [...callers.values()].sort((left, right) => left.account.localeCompare(right.account)),
      // A holder that failed its run might pass with other arguments.
      isComplete:
        each.classified.isThorough &&
        own.every(({ isBounded }) => isBounded) &&
        tried.every(({ account }) => callers.has(account)) &&
        !hasUnprovenGuard(each, own, known),
    };
  });
}
