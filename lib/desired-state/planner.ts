import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { readContract } from "@/lib/inspect/read-contract";
import type { Reading } from "@/lib/kernel/reading";
import { type Correction, maySend, PHASES } from "@/lib/kernel/section";
import type { Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { groupDigits } from "@/lib/model/format";
import { LIMITS } from "@/lib/model/limits";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { runBatch } from "@/lib/review/preview";
import { compareEntry } from "./compare";
import { incompleteRead } from "./incomplete-read";
import type { Entry } from "./parse";

const MOST_SIMULATIONS = 100;
const MOST_SENDERS_NAMED = 3;

/** Differences that are still there after the plan, and why. */
export interface Unresolved {
  address: Address;
  differences: Sentence[];
  reason: Sentence;
}

export interface ChainPlan {
  calls: Call[];
  notes: Sentence[];
  /** Empty only if the contracts, read again after simulating `calls`, match their entries. */
  unresolved: Unresolved[];
  gasUsed: number;
  before: Reading[];
  after: Reading[];
}

/** A correction of one contract. Two entries may ask for the same calls, which then have the same `key`. */
interface Task extends Correction {
  address: Address;
  calls: Call[];
  key: string;
}

/** The tasks chosen so far, and the contracts as their calls leave them. */
interface Progress {
  done: Task[];
  gasUsed: number;
  view: ChainView;
  /** Of the entries that were compared. */
  readings: Reading[];
  open: Task[];
}

const callsOf = (tasks: Task[]): Call[] => tasks.flatMap(({ calls }) => calls);
const distinct = (tasks: Task[]): Task[] => [...new Map(tasks.map((task) => [task.key, task])).values()];

/**
 * Plans in rounds. Each takes the earliest phase that the sender can send, simulates the whole batch so far and
 * reads the contracts again, so a call may rely on a role that an earlier one grants.
 */
class Planner {
  /** Why the simulation refused a task, by its key. */
  private readonly reverts = new Map<string, Sentence>();
  private simulations = 0;

  constructor(
    private readonly base: ChainView,
    private readonly entries: Entry[],
    private readonly sender: Address,
  ) {}

  async plan(): Promise<ChainPlan> {
    const start = await this.compare(this.entries, { view: this.base, done: [], gasUsed: 0 });
    let progress = start;
    for (;;) {
      const next = await this.advance(progress);
      if (!next && progress.readings.length === this.entries.length) break;
      // A round compares only the contracts that differed, and its calls may have changed another.
      progress = next ?? (await this.compare(this.entries, progress));
    }
    const { done, open, gasUsed, readings } = progress;
    return {
      calls: callsOf(done),
      notes: done.flatMap(({ remedy }) => ("notes" in remedy && remedy.notes) || []),
      unresolved: open.map((task) => ({
        address: task.address,
        differences: task.differences,
        reason:
          this.obstacle(task, progress) ?? say`The sender would lose a power that another change needs.`,
      })),
      gasUsed,
      before: start.readings,
      after: readings,
    };
  }

  private async compare(
    entries: Entry[],
    { view, done, gasUsed }: Omit<Progress, "readings" | "open">,
  ): Promise<Progress> {
    const readings = await Promise.all(entries.map(({ address }) => readContract(view, address)));
    const gaps = readings.flatMap((reading) => reading.gaps);
    if (gaps.length > 0) throw incompleteRead(gaps);
    const open = entries.flatMap((entry, index) =>
      compareEntry(readings[index] as Reading, entry, this.sender).map((correction): Task => {
        const calls = "calls" in correction.remedy ? correction.remedy.calls : [];
        return { ...correction, address: entry.address, calls, key: JSON.stringify(calls) };
      }),
    );
    return { view, done, gasUsed, readings, open };
  }

  /** Why the sender cannot send a task now. */
  private obstacle(task: Task, { done, open }: Progress): Sentence | undefined {
    const { remedy, key, calls } = task;
    if ("refusal" in remedy) return [remedy.refusal];
    const { authority } = remedy;
    if (authority && !maySend(authority, this.sender)) {
      const named = authority.accounts.slice(0, MOST_SENDERS_NAMED).map(account);
      const others = authority.accounts.length > named.length ? ["others"] : [];
      return named.length > 0
        ? say`Only ${authority.who} can change this: ${listOf([...named, ...others], "or")}.`
        : say`Only ${authority.who} can change this, and no such account was found.`;
    }
    if (calls.length === 0 || done.some((each) => each.key === key))
      return say`The calls for it do not bring it about. Another entry of the file may contradict it.`;
    const isWaiting =
      task.demotesSender &&
      open.some((each) => each.address === task.address && each.phase === "grant" && !each.demotesSender);
    if (isWaiting) return say`The sender keeps its power until every grant on this contract is made.`;
    return this.reverts.get(key);
  }

  private sendable(progress: Progress): Task[] {
    return distinct(progress.open.filter((task) => !this.obstacle(task, progress)));
  }

  private async advance(progress: Progress): Promise<Progress | undefined> {
    const tasks = this.sendable(progress);
    const ordinary = tasks.filter(({ demotesSender }) => !demotesSender);
    const phase = PHASES.find((each) => ordinary.some((task) => task.phase === each));
    if (phase) {
      const round = ordinary.filter((task) => task.phase === phase);
      return (await this.simulate(progress, round)) ?? progress;
    }
    const reverted = this.reverts.size;
    // The sender gives up one power at a time, and never one that it still needs.
    for (const task of tasks) {
      const next = await this.simulate(progress, [task]);
      if (next && !this.isLockedOut(next, tasks)) return next;
    }
    return this.reverts.size > reverted ? progress : undefined;
  }

  private isLockedOut({ open }: Progress, wereSendable: Task[]): boolean {
    const keys = new Set(wereSendable.map(({ key }) => key));
    return open.some(
      ({ key, remedy }) => keys.has(key) && "calls" in remedy && !maySend(remedy.authority, this.sender),
    );
  }

  /** Undefined if a task of the round reverts. That task is not tried again. */
  private async simulate({ done, open }: Progress, round: Task[]): Promise<Progress | undefined> {
    const tasks = [...done, ...round];
    const calls = callsOf(tasks);
    if (calls.length > LIMITS.callsPerBatch)
      throw tooLarge(`more than ${groupDigits(LIMITS.callsPerBatch)} calls`);
    if (++this.simulations > MOST_SIMULATIONS) throw tooLarge(`more than ${MOST_SIMULATIONS} simulations`);
    const { outcome, after } = await runBatch(this.base, this.sender, calls);
    if (outcome.status === "unavailable" || (outcome.status === "success" && !after))
      throw new AmbitError(
        "no-simulation",
        "This node cannot simulate the plan, so it cannot be checked.",
        502,
      );
    if (outcome.status === "success" && after) {
      const differing = this.entries.filter(({ address }) => open.some((task) => task.address === address));
      return this.compare(differing, { view: after.view, done: tasks, gasUsed: outcome.gasUsed });
    }
    const { failedCall, reason } = outcome as Extract<typeof outcome, { status: "reverted" }>;
    const culprit = tasks.flatMap((task) => task.calls.map(() => task))[failedCall ?? -1];
    for (const { key } of culprit && round.includes(culprit) ? [culprit] : round)
      this.reverts.set(key, say`It fails in a simulation: ${reason}.`);
    return undefined;
  }
}

function tooLarge(what: string): AmbitError {
  return new AmbitError("too-large", `The plan takes ${what}. Make the changes in several steps.`, 413);
}

/** The calls by which `sender` brings these entries' contracts, all on the view's chain, to what they ask. */
export function planOnChain(base: ChainView, entries: Entry[], sender: Address): Promise<ChainPlan> {
  return new Planner(base, entries, sender).plan();
}
