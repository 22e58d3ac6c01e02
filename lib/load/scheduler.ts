/**
 * In order of priority. The first two hold reviews of proposals that an owner has endorsed. They are apart because
 * anyone can deploy a Safe and endorse proposals to it, while only the operator can pin one.
 */
export const LANES = ["pinned", "endorsed", "public"] as const;
export type Lane = (typeof LANES)[number];

/** A place in a lane: first waiting, then running. */
export interface Ticket {
  /** Resolves when the work may start, and never once the ticket is released. */
  started: Promise<void>;
  /** Gives up the place, whether it waits or runs. */
  release(): void;
}

export interface LaneLoad {
  running: number;
  waiting: number;
}

type Start = () => void;

/**
 * Lets `slots()` jobs run at once, and gives a free slot to the first lane that has a job waiting. A lane with
 * nothing running starts a job even when the slots are full, so no lane can starve another.
 */
export class Scheduler {
  readonly #running: Record<Lane, Set<Start>> = { pinned: new Set(), endorsed: new Set(), public: new Set() };
  readonly #waiting: Record<Lane, Set<Start>> = { pinned: new Set(), endorsed: new Set(), public: new Set() };

  constructor(private readonly slots: () => number) {}

  get runningCount(): number {
    return LANES.reduce((sum, lane) => sum + this.#running[lane].size, 0);
  }

  loadOf(lane: Lane): LaneLoad {
    return { running: this.#running[lane].size, waiting: this.#waiting[lane].size };
  }

  /** Undefined if the job would have to wait, and `mostWaiting` others of its lane already do. */
  enter(lane: Lane, mostWaiting: number): Ticket | undefined {
    if (!this.#hasRoom(lane) && this.#waiting[lane].size >= mostWaiting) return undefined;
    let start: Start = () => undefined;
    const started = new Promise<void>((resolve) => {
      start = resolve;
    });
    this.#waiting[lane].add(start);
    this.#startWaiting();
    const release = (): void => {
      this.#waiting[lane].delete(start);
      this.#running[lane].delete(start);
      this.#startWaiting();
    };
    return { started, release };
  }

  #hasRoom(lane: Lane): boolean {
    return this.#running[lane].size === 0 || this.runningCount < this.slots();
  }

  #startWaiting(): void {
    for (const lane of LANES)
      for (const start of this.#waiting[lane]) {
        if (!this.#hasRoom(lane)) break;
        this.#waiting[lane].delete(start);
        this.#running[lane].add(start);
        start();
      }
  }
}
