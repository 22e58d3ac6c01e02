import type { Hex } from "viem";
import { idOfTest, mayBePrivilege } from "../../caller-test";
import type { ForcedBranches, FunctionPath, Gate, GateWay, Obstacle } from "../../guard-types";
import { EVM_LIMITS } from "../../limits";
import type { ProbeRun, Prober } from "./prober";
import type { Branch } from "./recorder";
import { FROM, isFrom } from "./taint";

/** How far a path has come. Only branches after `floor` may still be forced. */
export interface Progress
  extends Pick<FunctionPath, "data" | "forced" | "gates" | "obstacles" | "isHypothetical"> {
  floor: number;
  /** Tests of the caller up to here have been tried already. */
  testFloor: number;
  /** The ids of the tests that it has been helped past. */
  passedTests: string[];
  /** The runs on the way here, from which other paths may fork. */
  earlier: { progress: Progress; run: ProbeRun; metGate: boolean }[];
}

export interface Found {
  progress: Progress;
  run: ProbeRun;
  ending: FunctionPath["ending"];
}

/** A run in which forced tests of the caller changed the outcome. */
interface Escape {
  run: ProbeRun;
  flipped: Branch[];
}

const MOST_FLIPS = 4;
/** More would only keep a loop going. */
const MOST_FORCES_OF_A_BRANCH = 5;
/** What a run costs apart from its opcodes, in steps. */
const RUN_OVERHEAD = 400;

export function startOf(data: Hex): Progress {
  return {
    data,
    forced: {},
    floor: -1,
    testFloor: -1,
    passedTests: [],
    gates: [],
    obstacles: [],
    isHypothetical: false,
    earlier: [],
  };
}

export function isAboutCaller({ taint }: Branch): boolean {
  return isFrom(taint, FROM.caller | FROM.callerTest);
}

export function flipping(forced: ForcedBranches, branches: Branch[]): ForcedBranches {
  return { ...forced, ...Object.fromEntries(branches.map(({ place, jumps }) => [place, !jumps])) };
}

/** A lock against reentry is written twice and ends as it began. That is no effect. */
export function hasEffects({ record }: ProbeRun): boolean {
  return (
    record.actsOutside ||
    [...record.writes.values()].some(({ before, after, count }) => before !== after || count === 1)
  );
}

function writesMore({ record }: ProbeRun, { record: other }: ProbeRun): boolean {
  return (
    [...record.writes.keys()].some((slot) => !other.writes.has(slot)) ||
    (record.actsOutside && !other.actsOutside)
  );
}

/** Whether `refused` passed only in name: it returned an error code, logged a failure, or silently did nothing. */
function isRefusedQuietly(refused: ProbeRun, allowed: ProbeRun): boolean {
  const [events, allowedEvents] = [refused.record.events, allowed.record.events];
  if (!hasEffects(refused) && events.length === 0)
    return writesMore(allowed, refused) || allowedEvents.length > 0;
  const logsFailure = events.some(({ topic }) => !allowedEvents.some((event) => event.topic === topic));
  return writesMore(allowed, refused) && (allowed.output !== refused.output || logsFailure);
}

/** For two runs that both pass. A caller's own records also decide what is written, so only comparisons count for that. */
function doesMore({ run, flipped }: Escape, origin: ProbeRun): boolean {
  const isCompared = flipped.some(({ taint }) => taint.tests.some(({ kind }) => kind === "comparison"));
  return isRefusedQuietly(origin, run) || (isCompared && writesMore(run, origin));
}

function isRefusedForInput({ record }: ProbeRun): boolean {
  return record.branches.some((branch) => branch.refuses && !isAboutCaller(branch));
}

/** The other side of a blocklist is refused too, and is no way through. `found` is how far the escape could be taken. */
function isWayThrough(origin: ProbeRun, { flipped, run }: Escape, found: Found): boolean {
  if (flipped.some(({ refuses }) => refuses)) return true;
  if (origin.ok) return found.ending === "passed" && doesMore({ run: found.run, flipped }, origin);
  if (isRefusedForInput(origin)) return found.ending === "passed";
  return found.ending !== "stuck" || isRefusedForInput(run);
}

function signatureOf({ site, taint }: Branch): string {
  return `${site} ${taint.tests.map(idOfTest)}`;
}

function obstacleAt({ taint }: Branch, gatesBefore: number): Obstacle {
  const reads = [...taint.reads];
  if (isFrom(taint, FROM.signer))
    return {
      kind: isFrom(taint, FROM.storage) && !isFrom(taint, FROM.argument) ? "signature" : "input",
      reads,
      gatesBefore,
    };
  return {
    kind: isFrom(taint, FROM.argument | FROM.record | FROM.block) ? "input" : "state",
    reads,
    gatesBefore,
  };
}

function wayOf(flipped: Branch[]): GateWay {
  const tests = new Map(flipped.flatMap(({ taint }) => taint.tests).map((test) => [idOfTest(test), test]));
  const { site, jumps } = flipped.at(-1) as Branch;
  return { tests: [...tests.values()], site, jumps: !jumps };
}

/**
 * Takes the stranger to the end of a function by forcing branches. A test of the caller that must be forced is a
 * gate, and any other branch is an obstacle. A branch on a constant is never forced: its cause lies earlier.
 */
export class PathSearch {
  stepsUsed = 0;
  /** Without this, backtracking would try every combination of branches that lead nowhere. */
  private readonly deadEnds = new Set<string>();

  constructor(
    private readonly prober: Prober,
    private readonly mostSteps: number,
    private readonly onRun: (run: ProbeRun) => void,
  ) {}

  private get isExhausted(): boolean {
    return this.stepsUsed > this.mostSteps;
  }

  async run(data: Hex, forced: ForcedBranches): Promise<ProbeRun> {
    const run = await this.prober.run({
      data,
      forced,
      mostSteps: Math.min(this.mostSteps, EVM_LIMITS.stepsPerProbe),
    });
    this.stepsUsed += run.record.steps + RUN_OVERHEAD;
    this.onRun(run);
    return run;
  }

  async solve(progress: Progress, known?: ProbeRun): Promise<Found> {
    const run = known ?? (await this.run(progress.data, progress.forced));
    const pastGate = await this.passGate(progress, run);
    if (pastGate) return pastGate;
    if (this.isExhausted) return { progress, run, ending: "exhausted" };
    if (run.ok) return { progress, run, ending: "passed" };
    // Forcing has made a loop endless, or the code is.
    if (run.record.wasCutOff) return { progress, run, ending: progress.floor < 0 ? "exhausted" : "stuck" };

    const earlier = [...progress.earlier, { progress, run, metGate: false }];
    for (const branch of run.record.branches.slice(progress.floor + 1).reverse()) {
      if (branch.otherSideRefuses || branch.place in progress.forced) continue;
      // Forcing an earlier branch might lead around this test, and make a guarded function look open.
      if (isAboutCaller(branch)) return { progress, run, ending: "unclear" };
      const turn = `${progress.data} ${branch.site} ${branch.jumps}`;
      const timesForced = Object.keys(progress.forced).filter((place) =>
        place.startsWith(`${branch.site}#`),
      ).length;
      if (this.deadEnds.has(turn) || timesForced >= MOST_FORCES_OF_A_BRANCH) continue;
      const found = await this.solve({
        ...progress,
        forced: flipping(progress.forced, [branch]),
        floor: branch.index,
        testFloor: branch.index,
        obstacles: [...progress.obstacles, obstacleAt(branch, progress.gates.length)],
        earlier,
      });
      if (found.ending !== "stuck" || found.progress.gates.length > progress.gates.length) return found;
      this.deadEnds.add(turn);
    }
    return { progress, run, ending: "stuck" };
  }

  private isSameOutcome(origin: ProbeRun, other: Escape): boolean {
    return origin.ok ? other.run.ok && !doesMore(other, origin) : other.run.refusal === origin.refusal;
  }

  /** Flips each test of the caller. If the outcome stays, it also flips the tests that the first flip brought up. */
  private async escapes(progress: Progress, origin: ProbeRun, from: Escape): Promise<Escape[]> {
    const last = from.flipped.at(-1);
    const floor = last?.index ?? (origin.ok ? -1 : progress.testFloor);
    const known = new Set(last ? origin.record.branches.filter(isAboutCaller).map(signatureOf) : []);
    const passed = new Set(progress.passedTests);
    const candidates = from.run.record.branches.filter(
      (branch) =>
        branch.index > floor &&
        isAboutCaller(branch) &&
        !branch.otherSideRefuses &&
        !(branch.place in progress.forced) &&
        !known.has(signatureOf(branch)) &&
        (!origin.ok ||
          branch.taint.tests.some((test) => mayBePrivilege(test) && !passed.has(idOfTest(test)))),
    );
    const found: Escape[] = [];
    for (const branch of candidates.reverse()) {
      if (this.isExhausted) break;
      const flipped = [...from.flipped, branch];
      const next = { flipped, run: await this.run(progress.data, flipping(progress.forced, flipped)) };
      if (!this.isSameOutcome(origin, next)) found.push(next);
      else if (flipped.length < MOST_FLIPS) found.push(...(await this.escapes(progress, origin, next)));
    }
    return found;
  }

  /** Undefined unless a test of the caller is what stops this run. */
  private async passGate(progress: Progress, run: ProbeRun): Promise<Found | undefined> {
    const escapes = await this.escapes(progress, run, { run, flipped: [] });
    const gate: Gate = { refusal: run.refusal, ways: [], forcedPlaces: [], isPartial: false };
    // The other ways may not all have been tried.
    if (this.isExhausted && escapes.length > 0) gate.ways.push({ tests: [], site: "", jumps: true });
    let first: { found: Found; refusal: string | undefined } | undefined;
    for (const { flipped, run: escaped } of escapes.sort(
      (left, right) => Number(right.run.ok) - Number(left.run.ok),
    )) {
      const isLikeFirst = first && first.refusal === escaped.refusal;
      if (!isLikeFirst) {
        const { index } = flipped.at(-1) as Branch;
        const found = await this.solve(
          {
            ...progress,
            forced: flipping(progress.forced, flipped),
            floor: index,
            testFloor: index,
            passedTests: [...progress.passedTests, ...wayOf(flipped).tests.map(idOfTest)],
            gates: [...progress.gates, gate],
            earlier: [...progress.earlier, { progress, run, metGate: true }],
          },
          escaped,
        );
        if (!isWayThrough(run, { flipped, run: escaped }, found)) continue;
        if (!first) gate.forcedPlaces = flipped.map(({ place }) => place);
        gate.isPartial ||= !first && run.ok && !isRefusedQuietly(run, found.run);
        first ??= { found, refusal: escaped.refusal };
      }
      gate.ways.push(wayOf(flipped));
    }
    return first?.found;
  }
}
