import type { Address, Hex } from "viem";
import { mayBePrivilege } from "../../caller-test";
import {
  type Exploration,
  type ExploredFunction,
  type FunctionPath,
  MADE_UP_MARK,
  type StorageSlot,
} from "../../guard-types";
import { EVM_LIMITS } from "../../limits";
import type { OnState } from "../../types";
import type { Session } from "../session";
import {
  type Found,
  flipping,
  hasEffects,
  isAboutCaller,
  PathSearch,
  type Progress,
  startOf,
} from "./path-search";
import { type ProbeRun, Prober } from "./prober";
import { markSpent } from "./spent";
import { FROM, isFrom } from "./taint";

export interface SampleCall {
  data: Hex;
  /** Its first argument might be the id of a role. */
  takesId: boolean;
  /** It is taken for a view, unless a run shows otherwise. */
  seemsView: boolean;
}

const MOST_PATHS = 24;
/** The share of a function's steps after which no further path is begun. */
const FORK_SHARE = 0.3;

function pathOf({ progress, run, ending }: Found): FunctionPath {
  const { data, forced, gates, obstacles, isHypothetical } = progress;
  const { writes, events, callsAnything, makesCalls, branches } = run.record;
  // A function that makes a call and then reverts may be returning that call's result.
  const isRefused =
    ending === "stuck" &&
    !makesCalls &&
    writes.size + gates.length === 0 &&
    branches.every((branch) => branch.otherSideRefuses && !branch.refuses);
  return {
    data,
    forced,
    gates,
    obstacles,
    isHypothetical,
    ending: isRefused ? "refused" : ending,
    hasEffects: hasEffects(run),
    callsAnything,
    events,
    writes: [...writes.values()],
  };
}

function hasPrivilegedGate({ gates }: Progress): boolean {
  return gates.some(
    ({ ways, isPartial }) => !isPartial && ways.every(({ tests }) => tests.some(mayBePrivilege)),
  );
}

/** Other arguments may meet another guard. What follows the last guard of a guarded function does not matter. */
function forksOf(found: Found): { key: string; wasRefusal: boolean; progress: Progress }[] {
  const isGuarded = hasPrivilegedGate(found.progress);
  // A function that does nothing now may only be waiting for another state.
  const isIdle = found.ending === "passed" && !hasEffects(found.run) && !isGuarded;
  const visits = [...found.progress.earlier, { ...found, metGate: false }];
  return visits
    .filter(({ metGate }) => metGate || !isGuarded)
    .flatMap(({ progress, run }) =>
      run.record.branches
        .slice(progress.floor + 1)
        .filter(
          (branch) =>
            !branch.otherSideRefuses && !isAboutCaller(branch) && !(branch.place in found.progress.forced),
        )
        .filter(({ taint }) => isIdle || isFrom(taint, FROM.argument | FROM.record))
        .map((branch) => ({
          key: `${branch.site} ${branch.jumps}`,
          wasRefusal: branch.refuses,
          progress: {
            ...progress,
            forced: flipping(progress.forced, [branch]),
            floor: branch.index,
            earlier: [],
            isHypothetical:
              progress.isHypothetical ||
              (!isIdle && !branch.refuses && isFrom(branch.taint, FROM.record | FROM.storage)),
          },
        })),
    );
}

function dependsOnFirstArgument({ gates }: Progress): boolean {
  const tests = gates.flatMap(({ ways }) => ways.flatMap((way) => way.tests));
  return tests.some((test) => test.kind === "lookup" && test.argumentWords === 1);
}

async function exploreFunction(
  search: PathSearch,
  { data, takesId, seemsView }: SampleCall,
  ids: Hex[],
  mostSteps: number,
): Promise<Omit<ExploredFunction, "isSpent"> | undefined> {
  const first = await search.solve(startOf(data));
  const { writes, events, actsOutside } = first.run.record;
  const hasWritten = writes.size + events.length > 0 || actsOutside;
  if (seemsView && !hasWritten && !hasPrivilegedGate(first.progress)) return undefined;

  const found = [first];
  const tried = new Set<string>();
  // The loop also visits the paths that it appends.
  for (const path of found)
    for (const { key, wasRefusal, progress } of forksOf(path)) {
      const isAffordable = found.length < MOST_PATHS && search.stepsUsed < FORK_SHARE * mostSteps;
      if (tried.has(key)) continue;
      tried.add(key);
      if (isAffordable || (wasRefusal && path === first)) found.push(await search.solve(progress));
    }
  const isTryingIds = takesId && dependsOnFirstArgument(first.progress);
  const withIds: Found[] = [];
  for (const id of isTryingIds ? ids : [])
    withIds.push(await search.solve(startOf(`${data.slice(0, 10)}${id.slice(2)}${data.slice(74)}` as Hex)));
  return {
    selector: data.slice(0, 10) as Hex,
    paths: [...found, ...withIds].map(pathOf),
    hasUntriedBranches: tried.size >= found.length,
    hasTriedIds: isTryingIds && withIds.every(({ ending }) => ending !== "exhausted"),
  };
}

/** Runs each function as a stranger. Views are left out of the answer. `ids` are the roles that the contract is known to have. */
export async function exploreFunctions(
  session: Session,
  { contract, calls, ids, ...state }: OnState & { contract: Address; calls: SampleCall[]; ids: Hex[] },
): Promise<Exploration> {
  const [slots, codeSlots] = [new Map<string, StorageSlot>(), new Map<string, StorageSlot>()];
  const codes = new Set([contract]);
  let usesBlock = false;
  const writingCount = Math.max(1, calls.filter(({ seemsView }) => !seemsView).length);
  const share = Math.min(EVM_LIMITS.stepsPerFunction, EVM_LIMITS.stepsPerContract / writingCount);
  const viewShare = Math.min(share, EVM_LIMITS.stepsPerContract / 4 / calls.length, EVM_LIMITS.stepsPerView);

  function noteReads({ preimages }: Prober, { record }: ProbeRun): void {
    for (const [key, read] of record.slotsRead)
      if (!slots.has(key) && !preimages.mentions(read.slot, MADE_UP_MARK)) slots.set(key, read);
    for (const read of record.codeSlots) codeSlots.set(read.contract + read.slot, read);
    for (const address of record.codes) if (!address.includes(MADE_UP_MARK)) codes.add(address);
    usesBlock ||= record.branches.some(
      ({ taint }) =>
        isFrom(taint, FROM.block) && !isFrom(taint, FROM.argument | FROM.record | FROM.callerTest),
    );
  }

  const pool = Prober.pool(session, contract, state);
  const explored = await pool.map(calls, (prober, call) => {
    const mostSteps = call.seemsView ? viewShare : share;
    return exploreFunction(
      new PathSearch(prober, mostSteps, (run) => noteReads(prober, run)),
      call,
      ids,
      mostSteps,
    );
  });
  return {
    functions: await markSpent(
      pool,
      explored.filter((each) => each !== undefined),
    ),
    codeSlots: [...codeSlots.values()],
    reads: { slots: [...slots.values()], codes: [...codes], usesBlock },
  };
}
